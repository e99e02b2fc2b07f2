using System.Runtime.InteropServices;
using System.Text;

namespace SubcontractSim.Reports;

/// <summary>Recognises devices, pipes and sockets, which .NET's file classes show as ordinary files.</summary>
internal static class SpecialFile
{
    // The runtime's FileStatus begins with two integers, flags and mode, on every Unix. The rest is spare room.
    private const int StatusLength = 128;
    private const int ModeIndex = 1;
    private const int KindMask = 0xF000;
    private const int RegularKind = 0x8000;

    public static bool IsSpecial(string path)
    {
        var fullPath = Path.GetFullPath(path);
        if (OperatingSystem.IsWindows())
        {
            return fullPath.StartsWith(@"\\.\", StringComparison.Ordinal);
        }

        // A name such as /dev/stdout stands for an open stream, even when it leads to an ordinary file.
        if (Path.GetDirectoryName(fullPath) is "/dev" or "/dev/fd")
        {
            return true;
        }

        var status = new int[StatusLength];
        var exists = Stat(Encoding.UTF8.GetBytes(fullPath + '\0'), status) == 0;
        return exists && (status[ModeIndex] & KindMask) != RegularKind;
    }

    // The C library's own stat differs in name and layout from one platform to the next.
    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern int Stat(byte[] path, [Out] int[] status);
}
