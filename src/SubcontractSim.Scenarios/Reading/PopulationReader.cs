using SubcontractSim.Scenarios.Distributions;
using SubcontractSim.Input;
using SubcontractSim.Scenarios.Yaml;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads the drawn part of a scenario: its types, how many of each, and how their jobs are drawn.</summary>
internal static class PopulationReader
{
    internal static readonly string[] TypeKeys = ["share", "count", "duration", "weight", "correlation", "sample"];

    public static Population Read(Value population, AgentsReader tables)
    {
        var errorsBefore = population.Problems.Count;
        var fields = population.Fields("size", "types");
        var size = (int?)fields["size"].Whole(0, Limits.Agents);
        var entries = fields.Required("types").Entries();
        var types = entries.Select(entry => (entry.Key, entry.Value, Fields: entry.Value.Fields(TypeKeys))).ToList();
        var claims = types.ConvertAll(type => ReadClaim(type.Value, type.Fields, isOnlyType: types.Count == 1));
        var sizesAreSound = population.IsGiven && population.Problems.Count == errorsBefore;
        var draws = types.ConvertAll(type => ReadJobs(type.Key, type.Value, type.Fields, tables));
        if (!sizesAreSound)
        {
            return Population.Empty;
        }

        if (Apportionment.Fault(claims, size) is { } fault)
        {
            fields["types"].Reject(fault);
            return Population.Empty;
        }

        var counts = Apportionment.Counts(claims, size);
        return new Population([.. types.Select((type, i) => new AgentType(type.Key, counts[i], draws[i]))]);
    }

    private static Claim ReadClaim(Value type, Fields fields, bool isOnlyType)
    {
        var (share, count) = (fields["share"], fields["count"]);
        if ((share.IsGiven && count.IsGiven) || (fields.Lacks("share") && fields.Lacks("count") && !isOnlyType))
        {
            type.Reject("Give either a 'share', such as 0.2, 20% or rest, or a 'count'.");
        }

        return new Claim(share.Is("rest") ? null : share.Exact(0, 1), (int?)count.Whole(0, Limits.Agents));
    }

    private static Func<double, double, Job> ReadJobs(string name, Value type, Fields fields, AgentsReader tables)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            type.Reject("A type needs a name.");
        }

        if (fields["sample"].IsGiven)
        {
            foreach (var key in (string[])["duration", "weight", "correlation"])
            {
                fields[key]
                    .Reject("A type with a 'sample' draws whole rows of its table. Remove this key or the sample.");
            }

            var rows = tables.ReadTable(fields["sample"]).Agents;
            return (draw, _) => rows[Distribution.Index(draw, rows.Length)].Job;
        }

        var duration = Distribution.Read(fields.Required("duration"), zeroAllowed: false);
        var weight = Distribution.Read(fields["weight"], zeroAllowed: true);
        var correlation = (double)(fields["correlation"].Exact(-1, 1) ?? 0);
        if (correlation != 0 && (fields["duration"].Node is not MapNode || fields["weight"].Node is not MapNode))
        {
            type.Problems.Note(
                type.Node!.At,
                $"The correlation of {Wording.Quote(name)} ties nothing while its duration or weight is a constant."
            );
        }

        return new JobDistribution(name, duration, weight, correlation).Draw;
    }
}
