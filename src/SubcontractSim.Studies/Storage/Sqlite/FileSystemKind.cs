namespace SubcontractSim.Studies.Storage.Sqlite;

/// <summary>Tells a machine's own disks from mounts that other machines may share.</summary>
internal static class FileSystemKind
{
    // Clusters have too many file systems to list, so any that is not named here counts as shared.
    private static readonly HashSet<string> LocalFormats = new(
        "ext2 ext3 ext4 xfs btrfs zfs f2fs bcachefs tmpfs ramfs overlay overlayfs apfs hfs ntfs refs".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    public static bool IsLocal(string folder)
    {
        try
        {
            var drive = new DriveInfo(Path.GetFullPath(folder));

            // Linux gives tmpfs and devtmpfs one number, which .NET may name "udev".
            return drive.DriveType == DriveType.Ram
                || (drive.DriveType != DriveType.Network && LocalFormats.Contains(drive.DriveFormat));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Windows refuses a path such as \\server\share as a drive.
            return false;
        }
    }
}
