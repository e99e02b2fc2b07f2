using OxyPlot;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>
/// Where the mixes of three types lie, in pixels. The first type has the top corner, the second the left one, and the
/// third the right one.
/// </summary>
internal sealed class Triangle
{
    private const int TypeCount = 3;
    private const int HexagonCorners = 6;

    // The height of an equilateral triangle over its side.
    private static readonly double HeightPerSide = Math.Sqrt(3) / 2;

    private readonly ScreenPoint[] _corners;

    /// <summary>The largest triangle whose cells all fit in the bounds.</summary>
    public Triangle(OxyRect bounds, int stepCount)
    {
        // The cells at the corners reach beyond the triangle by half their size.
        var widthInCells = stepCount + 1;
        var heightInCells = (stepCount * HeightPerSide) + (1 / HeightPerSide);
        CellWidth = Math.Min(bounds.Width / widthInCells, bounds.Height / heightInCells);

        var side = stepCount * CellWidth;
        var bottom = bounds.Bottom - CellRadius;
        var middle = bounds.Center.X;
        _corners =
        [
            new ScreenPoint(middle, bottom - (side * HeightPerSide)),
            new ScreenPoint(middle - (side / 2), bottom),
            new ScreenPoint(middle + (side / 2), bottom),
        ];
    }

    /// <summary>The distance between two neighbouring mixes.</summary>
    public double CellWidth { get; }

    /// <summary>The distance from a cell's centre to its corners.</summary>
    public double CellRadius => CellWidth / (2 * HeightPerSide);

    /// <summary>The hexagon around a point, with a corner at the top.</summary>
    public static List<ScreenPoint> Hexagon(ScreenPoint centre, double radius)
    {
        var angles = Enumerable.Range(0, HexagonCorners).Select(corner => corner * Math.Tau / HexagonCorners);
        return [.. angles.Select(angle => centre + (new ScreenVector(Math.Sin(angle), -Math.Cos(angle)) * radius))];
    }

    /// <param name="shares">They need not add up to 1.</param>
    public ScreenPoint Locate(IReadOnlyList<double> shares)
    {
        var total = shares.Sum();
        var x = _corners.Zip(shares, (corner, share) => corner.X * share).Sum();
        var y = _corners.Zip(shares, (corner, share) => corner.Y * share).Sum();
        return new ScreenPoint(x / total, y / total);
    }

    /// <summary>A place on the edge that has a type's scale: the right, the left or the bottom one.</summary>
    /// <param name="part">From 0, where there is none of the type, to 1 at its corner.</param>
    public ScreenPoint OnScale(int type, double part)
    {
        var start = _corners[(type + 2) % TypeCount];
        return start + ((_corners[type] - start) * part);
    }

    /// <summary>The unit vector that leaves a type's scale outwards, along a row in which its share is fixed.</summary>
    public ScreenVector TickDirection(int type)
    {
        var row = _corners[(type + 2) % TypeCount] - _corners[(type + 1) % TypeCount];
        return row * (1 / row.Length);
    }
}
