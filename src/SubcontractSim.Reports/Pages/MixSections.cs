using SubcontractSim.Reports.Charts;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Charts.OfStudies;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Pages;

/// <summary>The sections of a study's page that compare the mixes of three types or more.</summary>
internal sealed class MixSections(StudyLayout layout, MixLayout mix)
{
    private const int TypesOnAMap = 3;
    private const int MixesRanked = 10;

    private readonly List<MixPoint> _ranked = mix.Rank(mix.Mixes);

    private string Where => mix.BestSlice.Title.Length == 0 ? "" : $", at {mix.BestSlice.Title}";

    private string Scaling => $" {layout.AdjustmentNote}".TrimEnd();

    /// <summary>None if the study has no such mix, or the lead policy no result.</summary>
    public static IEnumerable<Section> Create(StudyLayout layout) =>
        layout.Mix is { } mix ? new MixSections(layout, mix).List() : [];

    private IEnumerable<Section> List()
    {
        if (_ranked.Count == 0)
        {
            yield break;
        }

        if (mix.Types.Count == TypesOnAMap)
        {
            yield return Map();
        }

        yield return Ranking();
        if (mix.Effects.Count > 0)
        {
            yield return Effects();
        }
    }

    private Section Map()
    {
        var areAllShown = mix.Slices.Count <= StudyPage.MaxPanels;
        var slices = areAllShown ? mix.Slices : [mix.BestSlice];
        var selection = areAllShown ? "" : $" Of {Count(mix.Slices.Count)} maps, this one has the answer.";
        return new Section($"{layout.Judged.Title} of every mix")
        {
            Text =
                $"Each cell is one mix under {layout.LeadName}. "
                + $"A tick points along the row of cells in which its type has that share.{selection}{Scaling}",
            Charts = TernaryMap.Create(mix, slices, layout.LeadName),
        };
    }

    private Section Ranking()
    {
        var leaders = _ranked.Take(MixesRanked).ToList();
        var table = Table.Create(
            leaders,
            textColumns: 1,
            StudyTables.Legend(layout, leaders.Select(point => layout.LeadAt(point.Point))),
            ("Mix", mix.Describe),
            (layout.Judged.Title, point => StudyTables.Cell(layout, layout.LeadAt(point.Point))),
            ("Behind the best", point => point == leaders[0] ? "" : DescribeLag(point))
        );
        return new Section("The best mixes")
        {
            Text =
                $"The first {leaders.Count} of {Count(mix.Mixes.Count)} under {layout.LeadName}{Where}. "
                + $"Each is compared with the best on the draws that they share.{Scaling}",
            Charts = mix.Types.Count == TypesOnAMap ? [] : [LeadersChart(leaders)],
            Table = table,
        };

        string DescribeLag(MixPoint point) => layout.Judged.Interval(layout.Lead(leaders[0].Point, point.Point));
    }

    private Chart LeadersChart(List<MixPoint> leaders)
    {
        var color = Palette.LeadColor(layout);
        var bars = leaders.ConvertAll(point => new Bar(
            StudyTables.Marked(mix.Describe(point), mix.StandingOf(point)),
            color,
            layout.Lead(leaders[0].Point, point.Point)
        ));
        var measure = layout.Judged.Measure with
        {
            Title = $"{layout.Judged.Title}, behind the best mix",
            StartsAtZero = false,
        };
        return BarChart.Create("mix-ranking", mix.BestSlice.Title, measure, bars);
    }

    private Section Effects()
    {
        var step = AxisValues.DisplayShare(mix.Step);
        var studyTypes = layout.Results.Study.Types.ToList();
        var bars = new List<Bar>();
        foreach (var effect in mix.Effects)
        {
            var type = mix.Types[effect.Type];
            bars.Add(new Bar(type, Palette.TypeColor(studyTypes.IndexOf(type)), effect.Gain));
        }

        var measure = new Measure($"Change in {layout.Judged.Noun} for {step} more", layout.Judged.Figure.IsShare);
        return new Section("Each type's effect")
        {
            Text =
                $"How the {layout.Judged.Noun} under {layout.LeadName} changes when a share of {step} moves to "
                + $"the type "
                + $"from another one{Where}. "
                + $"It is the average over all mixes, on the {Count(mix.Effects[0].Gain.N, "draw")} that they share. "
                + "A type that does badly on average may still belong in the best mix.",
            Charts = [BarChart.Create("mix-effects", mix.BestSlice.Title, measure, bars)],
            Table = Table.Create(
                bars,
                textColumns: 1,
                note: null,
                ("Type", bar => bar.Label),
                ($"Change in {layout.Judged.Noun}", bar => layout.Judged.Interval(bar.Value))
            ),
        };
    }
}
