using System.Text;
using Microsoft.Data.Sqlite;
using SQLitePCL;
using static SQLitePCL.raw;

namespace SubcontractSim.Studies.Storage.Sqlite;

/// <summary>
/// A prepared statement. A SqliteCommand would box each value and look each parameter up by name.
/// </summary>
/// <remarks>Parameters and columns both count from 0.</remarks>
internal sealed class Statement : IDisposable
{
    private readonly sqlite3 _database;
    private readonly sqlite3_stmt _statement;

    public Statement(sqlite3 database, string sql)
    {
        _database = database;
        Check(sqlite3_prepare_v2(database, sql, out _statement));
    }

    public void Bind(int parameter, long value) => Check(sqlite3_bind_int64(_statement, parameter + 1, value));

    /// <summary>SQLite takes NaN as NULL.</summary>
    public void Bind(int parameter, double value) => Check(sqlite3_bind_double(_statement, parameter + 1, value));

    public void Bind(int parameter, string? text)
    {
        if (text is null)
        {
            Check(sqlite3_bind_null(_statement, parameter + 1));
            return;
        }

        Check(sqlite3_bind_text(_statement, parameter + 1, text));
    }

    /// <summary>Moves to the next row. False after the last.</summary>
    public bool Step()
    {
        var code = sqlite3_step(_statement);
        Check(code);
        return code == SQLITE_ROW;
    }

    /// <summary>Runs a statement that has no rows, and makes it ready for other values.</summary>
    public void Execute()
    {
        Step();
        Reset();
    }

    public void Reset() => sqlite3_reset(_statement);

    public long ReadInteger(int column) => sqlite3_column_int64(_statement, column);

    /// <summary>NaN for NULL.</summary>
    public double ReadNumber(int column)
    {
        // NULL reads as 0, so only a 0 needs the second call.
        var number = sqlite3_column_double(_statement, column);
        return number == 0 && IsNull(column) ? double.NaN : number;
    }

    public string? ReadText(int column) =>
        IsNull(column) ? null : Encoding.UTF8.GetString(sqlite3_column_blob(_statement, column));

    public void Dispose() => _statement.Dispose();

    private bool IsNull(int column) => sqlite3_column_type(_statement, column) == SQLITE_NULL;

    private void Check(int code) => SqliteException.ThrowExceptionForRC(code, _database);
}
