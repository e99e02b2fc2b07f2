using System.Runtime.InteropServices;
using SQLitePCL;
using SubcontractSim.Input;

namespace SubcontractSim.Studies.Storage.Sqlite;

/// <summary>Loads native SQLite: the bundled one, which needs glibc 2.34 or musl on Linux, or the system's.</summary>
internal static class SqliteLibrary
{
    private const string Bundled = "e_sqlite3";

    private static readonly Lazy<nint> Handle = new(LoadForProvider);

    /// <summary>Must precede the first connection, whose own failure to load SQLite explains nothing.</summary>
    public static void EnsureLoaded(string storePath)
    {
        if (Handle.Value != nint.Zero)
        {
            return;
        }

        throw new InputException(
            new Location(storePath),
            $"A study needs SQLite, and neither the bundled library nor the system's could be loaded. "
                + $"On Linux the bundled one needs glibc 2.34. Install SQLite 3.26 or later (the package "
                + $"sqlite-libs or libsqlite3-0), or add a folder that holds libsqlite3.so.0 to LD_LIBRARY_PATH."
        );
    }

    /// <summary>The first of these libraries that loads, or zero if none does.</summary>
    private static nint LoadFirst(params string[] names)
    {
        var provider = typeof(SQLite3Provider_e_sqlite3).Assembly;
        foreach (var name in names)
        {
            if (NativeLibrary.TryLoad(name, provider, searchPath: null, out var handle))
            {
                return handle;
            }
        }

        return nint.Zero;
    }

    private static nint LoadForProvider()
    {
        var handle = LoadFirst(Bundled, "libsqlite3.so.0", "libsqlite3.dylib");
        NativeLibrary.SetDllImportResolver(typeof(SQLite3Provider_e_sqlite3).Assembly, (name, _, _) =>
            name == Bundled ? handle : nint.Zero
        );
        return handle;
    }
}
