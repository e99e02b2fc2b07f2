using SubcontractSim.Market;
using SubcontractSim.Scenarios.Reading;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Scenarios;

/// <summary>Which policy a name stands for.</summary>
public static class PolicyNames
{
    /// <summary>
    /// The names that an external policy cannot have. The list never grows, so that adding a built-in policy cannot
    /// invalidate the name of a user's policy.
    /// </summary>
    public static IReadOnlyList<string> Reserved { get; } =
    [
        Policy.Standard.Name,
        Policy.Exact.Name,
        Policy.ShortestFirst.Name,
        Policy.KeySequence.Name,
        Policy.FirstCome.Name,
    ];

    /// <summary>
    /// The built-in policies, and then the external ones. An external policy hides a built-in policy of the same name.
    /// </summary>
    public static IReadOnlyList<Policy> Available(IReadOnlyList<Policy> externals) =>
        [
            .. BuiltInPolicies.All.Where(builtIn => !externals.Any(own => AreAlike(own.Name, builtIn.Name))),
            .. externals,
        ];

    /// <summary>A scenario does not tell names apart by their case, or a hyphen from an underscore.</summary>
    public static bool AreAlike(string name, string other) =>
        Spelling.WithHyphens(name).Equals(Spelling.WithHyphens(other), StringComparison.OrdinalIgnoreCase);
}
