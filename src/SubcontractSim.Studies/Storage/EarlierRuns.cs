using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies.Storage;

/// <summary>
/// The runs that a store held when it was last played by release 0.3.0 or an earlier one. Over time those releases
/// charged a running piece again in every plan, and exact began pieces that earned nothing. Where that changed the
/// results, such runs must not be mixed with new ones. It is part of the store's format.
/// </summary>
/// <param name="Points">How many points the catalog had, so their ids are those below this.</param>
/// <param name="Policies">The names of the policies that it had, less those whose runs were discarded since.</param>
public sealed record EarlierRuns(int Points, IReadOnlyList<string> Policies)
{
    public const string Correction =
        "They are from an earlier release, which charged a running piece again, and began pieces that earned nothing.";

    /// <summary>The policies of the present study whose stored runs would come out otherwise today.</summary>
    internal List<string> FindOutdated(Manifest study, Catalog catalog)
    {
        var points = Enumerable
            .Range(1, study.Points)
            .Where(point => catalog.StudyPoints[point - 1] < Points && study.ScopeAt(point).InHindsight)
            .ToList();
        var markets = points.Count > 0 ? study.RestoreScenario().ReadMarkets() : [];
        return
        [
            .. study.Policies.Intersect(Policies).Where(policy => points.Exists(point => IsOutdated(policy, point))),
        ];

        bool IsOutdated(string policy, int point)
        {
            var terms = markets[point - 1].Terms;
            if (policy != Policy.Exact.Name)
            {
                return terms is { Processor.HasCostlyStarts: true, Interrupts: true };
            }

            // The bound of exact differs from those releases too, so its runs are outdated even without interruptions.
            return terms.Processor.HasCostlyStarts || (terms.Processor.IsIdeal && study.MayHaveOrderOfNoWeight(point));
        }
    }
}
