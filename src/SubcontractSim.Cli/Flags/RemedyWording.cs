using SubcontractSim.Input;

namespace SubcontractSim.Cli.Flags;

/// <summary>Words the remedies in messages as flags and commands.</summary>
internal static class RemedyWording
{
    private static readonly Dictionary<Remedy, string> FixedWords = new()
    {
        [Remedy.ProgramName] = "subsim",
        [Remedy.NewScenario] = "'subsim new'",
        [Remedy.PlayStudy] = "'subsim study'",
        [Remedy.OutputFolder] = "--out",
        [Remedy.DiscardRuns] = "--fresh",
        [Remedy.ExactPolicy] = "--policy exact",
        [Remedy.BestRatePolicy] = "--policy best-rate",
        [Remedy.ExternalPolicy] = "--external NAME=COMMAND",
        [Remedy.JsonOutput] = "--format json",
        [Remedy.CsvOutput] = "--format csv",
        [Remedy.PlanFile] = "'subsim run' with --plan FILE.xlsx",
        [Remedy.ListenAddress] = "--listen",
        [Remedy.CoordinatorAddress] = "--join",
        [Remedy.TlsSettings] = "the --tls flags",
        [Remedy.TlsAuthority] = "--tls-ca",
        [Remedy.TlsCertificate] = "--tls-cert",
        [Remedy.TlsKey] = "--tls-key",
    };

    /// <summary>Only the first of a message's table options is also shown as a scenario's key.</summary>
    public static string ForCommandLine(this Message message)
    {
        var hasShownKey = false;
        return message.ToString(remedy =>
        {
            if (remedy is TableRemedy table && hasShownKey)
            {
                return AsFlag(table);
            }

            hasShownKey |= remedy is TableRemedy;
            return Word(remedy);
        });
    }

    public static string Word(Remedy remedy) =>
        remedy switch
        {
            TableRemedy table => $"{AsFlag(table)} (in a scenario, '{table.Key}:' beside the table's 'file:')",
            SettingRemedy setting => "--set " + ShellWords.QuoteAlways($"{setting.Path}={setting.Value}"),
            FreshPolicyRemedy fresh => $"--fresh-policy {fresh.Policy}",
            _ => FixedWords[remedy],
        };

    private static string AsFlag(TableRemedy table) => $"--{table.Key} {table.Value}";
}
