using System.CommandLine;
using SubcontractSim.Cli.Progress;
using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Reports;
using SubcontractSim.Reports.Data;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;

namespace SubcontractSim.Cli.Commands;

internal sealed class CompareCommand(Terminal terminal)
    : PlayCommand<IReadOnlyList<Run>>(
        "compare",
        "Play every policy on the same agents",
        terminal,
        policyDescription: "Has no effect, since every policy is played. It lets the flags of 'run' work here",
        offersExternals: true
    )
{
    /// <summary>In other markets best-rate would only repeat heaviest-first.</summary>
    protected override IReadOnlyList<Policy> Policies(Scenario scenario, IReadOnlyList<Policy> externals) =>
        [
            .. PolicyNames
                .Available(externals)
                .Where(policy => policy != BuiltInPolicies.BestRate || scenario.SuitsBestRate)
                .OrderBy(policy => policy == BuiltInPolicies.BestRate),
        ];

    protected override void Check(ParseResult line, Draw draw)
    {
        if (draw.Scenario.Terms.Pricing is Pivotal)
        {
            throw new InputException(
                new Location(Name),
                "Pivotal pricing needs the policy exact, so there are no other policies to compare. "
                    + "Use 'subsim run', or choose another pricing, as with --set pricing=pay-as-bid."
            );
        }
    }

    protected override IReadOnlyList<Run> Conclude(IReadOnlyList<Run> runs, ParseResult line, WatchedSearch search) =>
        Run.Compare(runs);

    protected override void WriteJson(IReadOnlyList<Run> runs, Stream output) => RunJson.Write(runs, output);

    protected override void WriteCsv(IReadOnlyList<Run> runs, Stream output) => RunCsv.Write(runs, output);

    protected override Page CreatePage(IReadOnlyList<Run> runs, Medium medium) => RunPage.ForComparison(runs, medium);
}
