using System.Globalization;
using SubcontractSim.Market;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios.Reading;
using SubcontractSim.Scenarios.Yaml;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Scenarios.Editing;

/// <summary>Finds the controls of a valid scenario. No control is for a file's name or any other free text.</summary>
internal sealed class ControlLister(MapNode root, Scenario scenario)
{
    public const string SizeId = "population.size";

    private const int MaxListedAgents = 100;
    private const int MaxAgentsShownOpen = 6;
    private const int MaxTypesShownOpen = 4;
    private const string DefaultShade = "0.2";

    private readonly Agent[] _agents = scenario.Agents(replication: 1);

    private MapNode? Population => root.FindMap("population");

    private IReadOnlyList<Entry> Types => Population?.FindMap("types")?.Entries ?? [];

    private List<Entry> TypesWithShares => [.. Types.Where(type => Text(type.Value, "count") is null)];

    public List<ControlGroup> ListGroups()
    {
        ControlGroup[] groups =
        [
            new("Market", IsOpen: true, [.. MarketControls()]),
            new("Shares", IsOpen: true, [.. ShareControls()]),
            new("Pricing", IsOpen: true, [.. PricingControls()]),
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

    private static IEnumerable<Control> BiddingControls(string typePath, Node? bidding)
    {
        var id = $"{typePath}.{BiddingReader.Key}";
        var shade = Text(bidding, BiddingReader.ShadeKey);
        var word = bidding is ScalarNode { IsNull: false } scalar ? Spelling.Canonical(id, scalar.Text) : "truthful";
        yield return new Control(id, "Bidding", shade is null ? word : BiddingReader.ShadeKey)
        {
            Choices = ["truthful", BiddingReader.ShadeKey, "learn"],
        };

        var shadeId = $"{id}.{BiddingReader.ShadeKey}";
        yield return new Control(shadeId, "Shade", Spelling.Canonical(shadeId, shade ?? DefaultShade))
        {
            Slider = Slider.Share,
            AppliesIf = new Condition(id, BiddingReader.ShadeKey),
        };
    }

    private IEnumerable<Control> MarketControls()
    {
        if (Number(Population, "size") is { } size)
        {
            yield return Control.ForNumber(SizeId, "Drawn agents", size, Slider.WholeNumbers(1, size, leastMax: 200));
        }

        var processors = scenario.Terms.Processors;
        var processorSlider = Slider.WholeNumbers(1, processors, leastMax: 8);
        yield return Control.ForNumber("processors", "Shared processors", processors, processorSlider);
        yield return new Control("policy", "Policy", scenario.Policy.Name)
        {
            Choices = [.. Policy.All.Select(policy => policy.Name)],
        };
        if (scenario.IsDrawn)
        {
            yield return new Control("seed", "Seed", scenario.Seed.ToString(CultureInfo.InvariantCulture));
        }
    }

    /// <summary>Their values come from the <see cref="ShareBalancer"/>.</summary>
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
        var pricing = Spelling.Canonical("pricing", Text(root, "pricing") ?? PayAsBid.Key);
        yield return new Control("pricing", "Pricing", pricing) { Choices = TermsReader.PricingNames };

        var slider = Slider.Around(_agents.Max(agent => agent.Order.Weight), zeroAllowed: true);
        var reserve = Control.ForNumber("reserve", "Reserve", Number(root, "reserve") ?? 0, slider);
        yield return reserve with
        {
            AppliesIf = new Condition("pricing", PayAsBid.Key, Pivotal.Key),
        };

        // A tenth of the slider's range is at most half of the greatest weight, so some agent accepts it.
        var price = Control.ForNumber("price", "Price", Number(root, "price") ?? (slider.Max / 10), slider);
        yield return price with
        {
            AppliesIf = new Condition("pricing", Posted.Key),
        };
        yield return Control.ForNumber("rounds", "Rounds", scenario.Terms.Rounds, slider: null);
    }

    private ControlGroup TypeGroup(Entry type)
    {
        var path = Paths.Join(Paths.Types, type.Key);
        var controls = new List<Control>();
        if (Number(type.Value, "count") is { } count)
        {
            controls.Add(
                Control.ForNumber($"{path}.count", "Agents", count, Slider.WholeNumbers(0, count, leastMax: 100))
            );
        }

        var duration = Child(type.Value, "duration");
        var weight = Child(type.Value, "weight");
        if (Child(type.Value, "sample") is null)
        {
            controls.AddRange(AmountControls.List($"{path}.duration", "Duration", duration, zeroAllowed: false));
            controls.AddRange(AmountControls.List($"{path}.weight", "Weight", weight, zeroAllowed: true));
        }

        if (duration is MapNode && weight is MapNode)
        {
            var correlation = Number(type.Value, "correlation") ?? 0;
            controls.Add(Control.ForNumber($"{path}.correlation", "Correlation", correlation, new Slider(-1, 1, 0.05)));
        }

        controls.AddRange(BiddingControls(path, Child(type.Value, BiddingReader.Key)));
        return new ControlGroup($"Type {type.Key}", IsOpen: Types.Count <= MaxTypesShownOpen, controls);
    }

    private ControlGroup ListedAgentsGroup()
    {
        var names = scenario.ListedNames.ToList();
        var listed = _agents[..Math.Min(names.Count, MaxListedAgents)];
        var longest = listed.Select(agent => agent.Order.Duration).DefaultIfEmpty().Max();
        var heaviest = listed.Select(agent => agent.Order.Weight).DefaultIfEmpty().Max();
        var durations = Slider.Around(longest, zeroAllowed: false);
        var weights = Slider.Around(heaviest, zeroAllowed: true);
        var controls = new List<Control>();
        foreach (var (index, agent) in listed.Index())
        {
            var path = $"agents.{AgentKey(index, names)}";
            controls.Add(
                Control.ForNumber($"{path}.duration", $"{agent.Name}, duration", agent.Order.Duration, durations)
            );
            controls.Add(Control.ForNumber($"{path}.weight", $"{agent.Name}, weight", agent.Order.Weight, weights));
        }

        var title = names.Count > listed.Length ? $"The first {listed.Length} listed agents" : "Listed agents";
        return new ControlGroup(title, IsOpen: listed.Length <= MaxAgentsShownOpen, controls);
    }

    /// <summary>What stands for a listed agent in a path: its position, unless a table's changes name it.</summary>
    private string AgentKey(int index, List<string> names)
    {
        var changes = Child(Child(root, "agents"), Paths.ChangesKey);
        if (Child(changes, names[index]) is not null)
        {
            return names[index];
        }

        // A name is tried before a position, so leading zeros set the position apart from an agent named 2.
        var key = (index + 1).ToString(CultureInfo.InvariantCulture);
        while (names.Exists(name => Paths.IsPrefix(key, name)))
        {
            key = $"0{key}";
        }

        return key;
    }
}
