using System.Globalization;

namespace SubcontractSim.Input;

/// <summary>Where something was written: a file or a setting, and the line or row if it has one.</summary>
public readonly record struct Location(string Source, int Line = 0)
{
    public override string ToString()
    {
        if (Line == 0)
        {
            return Source;
        }

        return string.Create(CultureInfo.InvariantCulture, $"{Source}:{Line}");
    }
}
