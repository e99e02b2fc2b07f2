namespace SubcontractSim.Input;

/// <summary>
/// Something that the user can set or do, named in a <see cref="Message"/>. The command line words it as a flag or a
/// command, and another front end may point at a control.
/// </summary>
/// <param name="Description">Words that suit any front end.</param>
public record Remedy(string Description)
{
    public static Remedy ProgramName { get; } = new("this program");

    public static Remedy NewScenario { get; } = new("making a new scenario");

    public static Remedy PlayStudy { get; } = new("playing the study");

    public static Remedy OutputFolder { get; } = new("the output folder's setting");

    public static Remedy DiscardRuns { get; } = new("the setting that discards stored runs");

    public static Remedy ExactPolicy { get; } = new("the exact policy");

    public static Remedy BestRatePolicy { get; } = new("the best-rate policy");

    public static Remedy ExternalPolicy { get; } = new("the setting for external policies");

    public static Remedy JsonOutput { get; } = new("JSON output");

    public static Remedy CsvOutput { get; } = new("CSV output");

    public static Remedy PlanFile { get; } = new("a plan");

    public static Remedy ListenAddress { get; } = new("the address to listen on");

    public static Remedy CoordinatorAddress { get; } = new("the coordinator's address");

    public static Remedy TlsSettings { get; } = new("the TLS settings");

    public static Remedy TlsAuthority { get; } = new("the CA's file");

    public static Remedy TlsCertificate { get; } = new("the certificate's file");

    public static Remedy TlsKey { get; } = new("the key's file");

    public sealed override string ToString() => Description;
}

/// <summary>Giving one of the options that settle how a table is read.</summary>
public sealed record TableRemedy(string Key, string Value) : Remedy($"the table's option '{Key}: {Value}'");

/// <summary>Discarding the stored runs of one policy.</summary>
public sealed record FreshPolicyRemedy(string Policy) : Remedy($"the setting that discards the runs of {Policy}");

/// <summary>Setting the value at a path of the scenario.</summary>
public sealed record SettingRemedy(string Path, string Value) : Remedy($"the setting {Path}={Value}");
