using SubcontractSim.Input;
using SubcontractSim.Scenarios.Distributions;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Tables;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>One entry under <c>types</c>, with its keys checked.</summary>
internal sealed record TypeEntry(string Name, Value Value, Fields Fields);

/// <summary>Reads how a type's jobs are drawn: from distributions or from a sample, and with any estimates.</summary>
internal static class OrderFactoryReader
{
    public static (OrderFactory OrderFrom, bool HasEstimates) Read(TypeEntry type, AgentsReader tables)
    {
        if (string.IsNullOrWhiteSpace(type.Name))
        {
            type.Value.Reject("A type needs a name.");
        }

        var rows = type.Fields[AgentKeys.Sample].IsGiven ? ReadSample(type.Fields, tables) : null;
        OrderFactory orderFrom = rows is null
            ? ReadJobDistribution(type).Draw
            : draws => rows[(int)Distribution.UniformIndex(draws[0], rows.Count)].Order;
        var factor = ReadEstimateFactor(type.Fields);
        return (
            With(OrderField.EstimateFactor, factor, type, orderFrom),
            factor is not null || rows?.HasEstimates == true
        );
    }

    /// <summary>The same orders, with one more attribute drawn if it has a distribution.</summary>
    public static OrderFactory With(OrderField field, Distribution? values, TypeEntry type, OrderFactory orderFrom)
    {
        if (values is null)
        {
            return orderFrom;
        }

        var drawn = new JobDistribution(type.Name, [new DrawnField(field, values)], Correlation: 0);
        return draws => drawn.DrawOnto(orderFrom(draws), draws);
    }

    /// <returns>Null if the key is absent or bad, or gives only 1.</returns>
    private static Distribution? ReadEstimateFactor(Fields type)
    {
        var errorsBefore = type.Whole.Problems.Count;
        var factor = Distribution.Read(type, AgentKeys.EstimateFactor);
        return type.Whole.Problems.Count > errorsBefore || factor is { Least: 1, Greatest: 1 } ? null : factor;
    }

    private static AgentList ReadSample(Fields fields, AgentsReader tables)
    {
        foreach (var key in OrderField.OfJob.Select(field => field.Name).Append(AgentKeys.Correlation.Name))
        {
            fields
                .Whole[key]
                .Reject("A type with a 'sample' draws whole rows of its table. Remove this key or the sample.");
        }

        var rows = tables.ReadTable(fields[AgentKeys.Sample], isSample: true);
        if (rows.GivenBiddings.Count > 0)
        {
            fields[AgentKeys.Sample]
                .Reject("A sample's rows give only durations, weights and estimates. Put 'bidding' on the type.");
        }

        if (rows.Arrivals.Last > 0)
        {
            fields[AgentKeys.Sample]
                .Reject(
                    "A sample's rows give only durations, weights and estimates. "
                        + "Put 'arrival' on the type, or 'interarrival' on the population."
                );
        }

        return rows;
    }

    private static JobDistribution ReadJobDistribution(TypeEntry type)
    {
        var drawn = OrderField.OfJob.Select(field => ReadDrawnField(type.Fields, field)).ToArray();
        var correlation = type.Fields.Number(AgentKeys.Correlation)!.Value;
        var bothAreDrawn = PopulationReader.DrawsDurationAndWeight(type.Value.Node);
        if (correlation != 0 && !bothAreDrawn)
        {
            var name = Wording.Quote(type.Name);
            type.Value.Problems.Note(
                type.Value.Node!.At,
                $"The correlation of {name} ties nothing while its duration or weight is a constant."
            );
        }

        return new JobDistribution(type.Name, drawn, correlation);
    }

    public static DrawnField ReadDrawnField(Fields type, OrderField field)
    {
        var key = type.Shape.KeysByPath[field.Name];
        return new DrawnField(field, Distribution.Read(type, key with { IsRequired = key.Default is null }));
    }
}
