using System.Globalization;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Storage.Sqlite;

namespace SubcontractSim.Studies.Storage;

/// <summary>The table that gives the <see cref="ResultsView"/> each point's varied values and agent counts.</summary>
internal static class PointsTable
{
    // The id, the point's number and its replications come before the varied values.
    private const int FirstValueColumn = 3;

    private enum ColumnType
    {
        Integer,
        Real,
        Text,
    }

    public static string ValueColumn(int path) => $"v{path}";

    public static string CountColumn(int type) => $"n{type}";

    /// <summary>The types that have a column. The manifest of an older store has no counts.</summary>
    public static IReadOnlyList<string> CountedTypes(Manifest study) => study.AgentCounts is null ? [] : study.Types;

    public static void Create(StoreConnection connection, Manifest study, Catalog catalog)
    {
        var valueTypes = study.Axes.SelectMany(ChooseTypes).ToList();
        string[] columns =
        [
            "id INTEGER PRIMARY KEY",
            "point INTEGER",
            "replications INTEGER",
            .. valueTypes.Select((type, path) => $"{ValueColumn(path)} {type}"),
            .. CountedTypes(study).Select((_, type) => $"{CountColumn(type)} INTEGER"),
        ];
        connection.Execute($"CREATE TABLE points ({string.Join(", ", columns)})");

        var firstCountColumn = FirstValueColumn + valueTypes.Count;
        var parameters = string.Join(", ", Enumerable.Repeat("?", columns.Length));
        using var insert = connection.Prepare($"INSERT INTO points VALUES ({parameters})");
        for (var point = 1; point <= study.Points; point++)
        {
            insert.Bind(0, catalog.StudyPoints[point - 1]);
            insert.Bind(1, point);
            insert.Bind(2, study.Replications.Max);
            foreach (var (path, setting) in study.SettingsAt(point).Index())
            {
                BindValue(insert, FirstValueColumn + path, setting.Value, valueTypes[path]);
            }

            foreach (var (type, count) in (study.AgentCounts?[point - 1] ?? []).Index())
            {
                insert.Bind(firstCountColumn + type, count);
            }

            insert.Execute();
        }
    }

    /// <summary>Hides the runs beyond those that each point turned out to need.</summary>
    public static void LimitReplications(StoreConnection connection, Catalog catalog, IEnumerable<int> byPoint)
    {
        using var transaction = connection.BeginTransaction();
        using var update = connection.Prepare("UPDATE points SET replications = ? WHERE id = ?");
        foreach (var (id, replications) in catalog.StudyPoints.Zip(byPoint))
        {
            update.Bind(0, replications);
            update.Bind(1, id);
            update.Execute();
        }

        transaction.Commit();
    }

    private static void BindValue(Statement insert, int parameter, string value, ColumnType type)
    {
        if (type == ColumnType.Real)
        {
            insert.Bind(parameter, double.Parse(value, CultureInfo.InvariantCulture));
            return;
        }

        // An integer column converts the text itself, to the last digit.
        insert.Bind(parameter, value);
    }

    private static IEnumerable<ColumnType> ChooseTypes(Axis axis) =>
        axis.Paths.Select((_, path) => ChooseType([.. axis.Steps.Select(step => step[path])]));

    // A column has one type, as R needs. A name such as 007 is no number, because a number would not be written so.
    private static ColumnType ChooseType(string[] values)
    {
        var culture = CultureInfo.InvariantCulture;
        if (values.All(value => long.TryParse(value, culture, out var whole) && whole.ToString(culture) == value))
        {
            return ColumnType.Integer;
        }

        return values.All(IsNumber) ? ColumnType.Real : ColumnType.Text;
    }

    private static bool IsNumber(string value)
    {
        var culture = CultureInfo.InvariantCulture;
        if (!double.TryParse(value, NumberStyles.Float, culture, out var number) || !double.IsFinite(number))
        {
            return false;
        }

        var hasLeadingZero = value is ['0', >= '0' and <= '9', ..];
        return !hasLeadingZero;
    }
}
