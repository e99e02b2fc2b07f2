using System.Globalization;
using SubcontractSim.Market;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Reading;
using SubcontractSim.Scenarios.Yaml;
using SubcontractSim.Tables;

namespace SubcontractSim.Scenarios.Editing;

/// <summary>Lists the controls of a valid scenario. File names and other free text get no control.</summary>
internal sealed class ControlLister(MapNode root, Scenario scenario)
{
    public const string SizeId = "population.size";

    public const string RateId = "population.rate";

    private const int MaxLevelsShown = 24;
    private const int MaxAgentsShownOpen = 6;
    private const int MaxTypesShownOpen = 4;
    private const string DefaultShade = "0.2";

    private readonly Agent[] _agents = scenario.Agents(replication: 1);

    private MapNode? Population => root.FindMap("population");

    private IReadOnlyList<Entry> Types => Population?.FindMap("types")?.Entries ?? [];

    private List<Entry> TypesWithShares =>
        [.. Types.Where(type => Text(type.Value, "count") is null && Text(type.Value, AgentKeys.Rate.Name) is null)];

    private bool TypesHaveArrivals => Types.Any(type => IsAboveZero(Child(type.Value, AgentKeys.TypeArrival.Name)));

    private bool ShowsArrivals => Topic.Arrivals.AppliesTo(scenario);

    private Node? Gaps => Child(Population, PopulationReader.Interarrival.Name);

    public List<ControlGroup> ListGroups()
    {
        ControlGroup[] groups =
        [
            new("Market", IsOpen: true, [.. MarketControls()]),
            new("Shares", IsOpen: true, [.. ShareControls()]),
            new("Pricing", IsOpen: true, [.. PricingControls()]),
            new(
                "Speed, set-up and costs",
                IsOpen: !scenario.Terms.Processor.IsIdeal || scenario.Terms.HasCosts,
                [.. TermControls().Skip(1)]
            ),
            new("Arrivals", IsOpen: ShowsArrivals, [.. ArrivalControls()]),
            .. Types.Select(TypeGroup),
            ListedAgentsGroup(),
        ];
        return [.. groups.Where(group => group.Controls.Count > 0)];
    }

    public ShareBalancer CreateBalancer()
    {
        var shares = new OrderedDictionary<string, decimal?>();
        foreach (var type in TypesWithShares)
        {
            shares[Axis.SharePath(type.Key)] = Numeral.ParseDecimal(Text(type.Value, "share") ?? "");
        }

        return new ShareBalancer(shares);
    }

    private static Node? Child(Node? parent, string key) => (parent as MapNode)?.Find(key)?.Value;

    private static string? Text(Node? parent, string key) =>
        Child(parent, key) is ScalarNode { IsNull: false } scalar ? scalar.Text : null;

    private static double? Number(Node? parent, string key) => Numeral.ParseAnyForm(Text(parent, key));

    /// <summary>A distribution counts as above 0.</summary>
    private static bool IsAboveZero(Node? amount) =>
        amount is MapNode || Numeral.ParseAnyForm((amount as ScalarNode)?.Text) > 0;

    private static IEnumerable<Control> BiddingControls(string typePath, Node? bidding)
    {
        var id = $"{typePath}.{AgentKeys.Bidding.Name}";
        var shadeWord = AgentKeys.Shade.Name;
        var shade = Text(bidding, shadeWord);
        var word = bidding is ScalarNode scalar ? Spelling.Canonical(id, scalar.Text) : AgentKeys.Bidding.DefaultWord!;
        var choice = Control.For(AgentKeys.Bidding, id, shade is null ? word : shadeWord);
        yield return choice with
        {
            Choices = [AgentKeys.Truthful, shadeWord, AgentKeys.Learn],
        };

        var shadeId = $"{id}.{shadeWord}";
        var share = Control.For(AgentKeys.Shade, shadeId, Spelling.Canonical(shadeId, shade ?? DefaultShade));
        yield return share with
        {
            AppliesIf = new Condition(id, shadeWord),
        };
    }

    /// <summary>The number of processors comes first.</summary>
    private IEnumerable<Control> TermControls()
    {
        foreach (var (path, key) in TermKeys.Numbers.KeysByPath)
        {
            if (key is Term term && (ShowsArrivals || !ReferenceEquals(key, TermKeys.Rent)))
            {
                var value = term.Get(scenario.Terms);
                var telling = term.TellingValue?.Invoke(MarketScale.Of(_agents, scenario.Terms)) ?? 0;
                yield return Control.For(term, path, value) with
                {
                    Slider = term.Slider(Math.Max(value, telling)),
                };
            }
        }
    }

    private IEnumerable<Control> MarketControls()
    {
        if (Number(Population, PopulationReader.Size.Name) is { } size)
        {
            yield return Control.For(PopulationReader.Size, SizeId, size);
        }

        if (Number(Population, AgentKeys.Rate.Name) is { } rate)
        {
            yield return Control.For(AgentKeys.Rate, RateId, rate);
        }

        yield return TermControls().First();
        yield return Control.For(ScenarioReader.PolicyKey, ScenarioReader.PolicyKey.Name, scenario.Policy.Name);
        if (scenario.IsDrawn)
        {
            yield return Control.For(ScenarioReader.Seed, ScenarioReader.Seed.Name, Numeral.Format(scenario.Seed));
        }
    }

    /// <summary>The controls for the types' shares. The <see cref="ShareBalancer"/> fills in their values.</summary>
    private IEnumerable<Control> ShareControls()
    {
        var sharing = TypesWithShares;
        if (sharing.Count < 2)
        {
            return [];
        }

        return sharing.Select(type => new Control(Axis.SharePath(type.Key), type.Key, "") { Slider = Slider.Share });
    }

    private IEnumerable<Control> PricingControls()
    {
        var slider = Slider.Around(_agents.Max(agent => (double?)agent.Order.Weight) ?? 0, zeroAllowed: true);
        yield return Control.For(TermKeys.Pricing, TermKeys.Pricing.Name, scenario.Terms.Pricing.Name);
        foreach (var key in new[] { TermKeys.Reserve, TermKeys.Price })
        {
            // A tenth of the slider's range is at most half of the greatest weight, so some agent accepts that price.
            var value = Number(root, key.Name) ?? (double?)key.Default ?? (slider.Max / 10);
            yield return Control.For(key, key.Name, value) with
            {
                Slider = slider,
            };
        }

        yield return Control.For(TermKeys.Rounds, TermKeys.Rounds.Name, scenario.Terms.Rounds);
    }

    private List<Control> ArrivalControls()
    {
        List<Control> controls = [.. HorizonControls(), .. CycleControls()];
        if (Population is not null && !TypesHaveArrivals && !scenario.HasStreams)
        {
            var key = PopulationReader.Interarrival;
            controls.AddRange(AmountControls.List(key, Paths.Join(PopulationReader.Key.Name, key.Name), Gaps));
        }

        if (ShowsArrivals || controls.Count > 0)
        {
            var word = scenario.Terms.Interrupts ? BooleanShape.True : BooleanShape.False;
            controls.Add(Control.For(TermKeys.Interrupt, TermKeys.Interrupt.Name, word));
        }

        return controls;
    }

    private IEnumerable<Control> HorizonControls()
    {
        if (scenario.Terms.Horizon is not { } horizon)
        {
            yield break;
        }

        yield return Control.For(TermKeys.Horizon, TermKeys.Horizon.Name, horizon);
        var warmUp = Control.For(TermKeys.WarmUp, TermKeys.WarmUp.Name, scenario.Terms.WarmUp);
        yield return warmUp with
        {
            Slider = Slider.Around(horizon / 4, zeroAllowed: true),
        };
    }

    private IEnumerable<Control> CycleControls()
    {
        if (scenario.Cycle is not { } cycle)
        {
            yield break;
        }

        var path = Paths.Join(PopulationReader.Key.Name, StreamsReader.Cycle.Name);
        yield return Control.For(StreamsReader.Length, Paths.Join(path, StreamsReader.Length.Name), cycle.Length);

        var written = Child(Child(Population, StreamsReader.Cycle.Name), StreamsReader.Levels.Name);
        if (written is not ListNode { Items.Count: <= MaxLevelsShown } list)
        {
            yield break;
        }

        var levels = list.Items.Select(item => Numeral.ParseAnyForm(((ScalarNode)item).Text) ?? 0).ToList();
        var slider = Slider.Around(levels.Max(), zeroAllowed: true);
        foreach (var (index, level) in levels.Index())
        {
            var id = $"{path}.{StreamsReader.Levels.Name}.{index + 1}";
            yield return Control.ForNumber(id, $"Level in part {index + 1}", level, slider);
        }
    }

    private ControlGroup TypeGroup(Entry type)
    {
        var path = Paths.Join(Paths.Types, type.Key);
        var controls = new List<Control>();
        foreach (var key in new[] { AgentKeys.Count, AgentKeys.Rate })
        {
            if (Number(type.Value, key.Name) is { } amount)
            {
                controls.Add(Control.For(key, $"{path}.{key.Name}", amount));
            }
        }

        if (Child(type.Value, AgentKeys.Sample.Name) is null)
        {
            var keys = OrderField.OfJob.Select(field => AgentKeys.DrawnType.KeysByPath[field.Name]);
            controls.AddRange(
                keys.SelectMany(key => AmountControls.List(key, $"{path}.{key.Name}", Child(type.Value, key.Name)))
            );
        }

        if (PopulationReader.DrawsDurationAndWeight(type.Value))
        {
            var key = AgentKeys.Correlation;
            controls.Add(Control.For(key, $"{path}.{key.Name}", Number(type.Value, key.Name) ?? (double)key.Default!));
        }

        if (ShowsArrivals && !IsAboveZero(Gaps) && !scenario.HasStreams)
        {
            var key = AgentKeys.TypeArrival;
            controls.AddRange(AmountControls.List(key, $"{path}.{key.Name}", Child(type.Value, key.Name)));
        }

        if (scenario.HasEstimates || Child(type.Value, AgentKeys.EstimateFactor.Name) is not null)
        {
            var key = AgentKeys.EstimateFactor;
            controls.AddRange(AmountControls.List(key, $"{path}.{key.Name}", Child(type.Value, key.Name)));
        }

        if (Number(type.Value, AgentKeys.Price.Name) is { } price)
        {
            controls.Add(Control.For(AgentKeys.Price, $"{path}.{AgentKeys.Price.Name}", price));
        }

        controls.AddRange(BiddingControls(path, Child(type.Value, AgentKeys.Bidding.Name)));
        return new ControlGroup($"Type {type.Key}", IsOpen: Types.Count <= MaxTypesShownOpen, controls);
    }

    private bool IsShown(OrderField attribute) =>
        (attribute != OrderField.Arrival || ShowsArrivals)
        && (attribute != OrderField.Estimate || scenario.HasEstimates);

    private ControlGroup ListedAgentsGroup()
    {
        var names = scenario.ListedNames.ToList();
        var listed = _agents[..names.Count];
        var counts = names.CountBy(name => name).ToDictionary();
        var firstParts = names.Select(name => name.Split('.')[0]).ToHashSet();
        var fields = OrderField.All.Where(IsShown).ToList();
        var sliders = fields.ToDictionary(
            field => field.Name,
            field => Slider.Around(listed.Max(agent => (double?)field.Get(agent.Order)) ?? 0, field.ZeroAllowed)
        );
        var controls = new List<Control>();
        foreach (var (index, agent) in listed.Index())
        {
            var path = $"agents.{AgentKey(scenario.IndexInFile(index), names[index], firstParts)}";
            var name = counts[agent.Name] > 1 ? $"{agent.Name} (no. {scenario.IndexInFile(index) + 1})" : agent.Name;
            foreach (var field in fields)
            {
                var label = $"{name}, {field.Name}";
                var control = Control.ForNumber(
                    $"{path}.{field.Name}",
                    label,
                    field.Get(agent.Order),
                    sliders[field.Name]
                );
                controls.Add(control with { AgentName = name });
            }
        }

        return new ControlGroup("Listed agents", IsOpen: listed.Length <= MaxAgentsShownOpen, controls);
    }

    /// <summary>
    /// The key for a listed agent in a path: its name if the table's changes use the name, and otherwise its position.
    /// </summary>
    /// <param name="firstParts">Each listed name, up to its first dot.</param>
    private string AgentKey(int index, string name, HashSet<string> firstParts)
    {
        var changes = Child(Child(root, "agents"), Paths.ChangesKey);
        if (Child(changes, name) is not null)
        {
            return name;
        }

        // A name is tried before a position, so leading zeros set the position apart from an agent named 2.
        var key = (index + 1).ToString(CultureInfo.InvariantCulture);
        while (firstParts.Contains(key))
        {
            key = $"0{key}";
        }

        return key;
    }
}
