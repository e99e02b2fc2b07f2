namespace SubcontractSim.Tables.Values;

/// <summary>The number in a cell. It has two readings, because the column's decimal mark is not yet known.</summary>
/// <param name="WithPoint">The value if the decimal mark is a point. Null if the cell rules that out.</param>
/// <param name="WithComma">The value if the decimal mark is a comma. Null if the cell rules that out.</param>
/// <param name="Unit">A currency, a unit of time or <see cref="Units.Clock"/>, if the cell shows one.</param>
internal readonly record struct CellNumber(double? WithPoint, double? WithComma, string? Unit = null)
{
    /// <summary>Whether this is a time such as 1:30, which is minutes and seconds in some columns.</summary>
    public bool HasTwoParts { get; init; }

    /// <summary>Whether this is a time such as 1:02:03.</summary>
    public bool HasThreeParts { get; init; }

    /// <summary>
    /// Whether this is 2-12:00:00 or 45:10.500, from a program whose two parts are minutes and seconds.
    /// </summary>
    public bool ImpliesMinutesFirst { get; init; }

    /// <summary>A value that does not depend on the decimal mark.</summary>
    public static CellNumber Unambiguous(double value, string? unit) => new(value, value, unit);

    /// <summary>A time such as 1:30, which is 1.5 hours.</summary>
    public static CellNumber FromClock(double hours) => Unambiguous(hours, Units.Clock);
}
