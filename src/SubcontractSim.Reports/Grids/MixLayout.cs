using System.Globalization;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Grids;

/// <summary>How to look at a mix of three types or more, whose points lie on no line.</summary>
internal sealed class MixLayout
{
    private const int MinTypes = 3;
    private const int MaxTypesAlwaysNamed = 3;

    private readonly StudyLayout _layout;
    private readonly Axis _axis;

    private MixLayout(StudyLayout layout, int axisIndex)
    {
        _layout = layout;
        _axis = layout.Results.Study.Axes[axisIndex];
        AxisIndex = axisIndex;
        Types = _axis.MixedTypes;
        Slices = layout.Slices(axisIndex);
        BestSlice = layout.SliceThroughBest(axisIndex);
        Mixes = MixesOf(BestSlice);
    }

    public JudgedFigure Judged => _layout.Judged;

    public int AxisIndex { get; }

    public IReadOnlyList<string> Types { get; }

    /// <summary>All the mixes, once for each combination of the other axes.</summary>
    public IReadOnlyList<Slice> Slices { get; }

    /// <summary>The slice through the best point.</summary>
    public Slice BestSlice { get; }

    /// <summary>The mixes of <see cref="BestSlice"/>.</summary>
    public IReadOnlyList<MixPoint> Mixes { get; }

    /// <summary>The least share above 0.</summary>
    public double Step => Mixes.Select(mix => mix.Shares[0]).Where(share => share > 0).Min();

    /// <summary>The lead policy's effects in <see cref="BestSlice"/>, the greatest first. Empty if unknown.</summary>
    public IReadOnlyList<TypeEffect> Effects =>
        field ??= [
            .. TypeEffect
                .ForEachType(_layout.Results, Mixes, _layout.LeadPolicyIndex)
                .Where(effect => effect.Gain.Mean is not null)
                .OrderByDescending(effect => effect.Gain.Mean),
        ];

    /// <returns>Null unless the study mixes three types or more.</returns>
    public static MixLayout? Create(StudyLayout layout)
    {
        var axisIndex = layout.Results.Study.Axes.ToList().FindIndex(axis => axis.MixedTypes.Count >= MinTypes);
        return axisIndex < 0 ? null : new MixLayout(layout, axisIndex);
    }

    public List<MixPoint> MixesOf(Slice slice) =>
        [.. _axis.Steps.Zip(slice.Points, (shares, point) => new MixPoint([.. shares.Select(ParseShare)], point))];

    public Estimate LeadMean(MixPoint mix) => _layout.LeadMean(mix.Point);

    public Standing StandingOf(MixPoint mix) => _layout.StandingOf(mix.Point);

    /// <summary>
    /// The mixes that have a result: the answer, then the others by score, and last those out of limits.
    /// </summary>
    public List<MixPoint> Rank(IEnumerable<MixPoint> mixes) =>
        [
            .. mixes
                .Where(mix => LeadMean(mix).Mean is not null)
                .OrderBy(StandingOf)
                .ThenByDescending(mix => _layout.LeadScore(mix.Point)),
        ];

    public string Describe(MixPoint mix) => Describe(Types, mix.Shares);

    /// <summary>Such as "10% rush, 90% bulk". Of more than three types, those with no share are left out.</summary>
    public static string Describe(IReadOnlyList<string> types, IEnumerable<double> shares)
    {
        var named = types.Zip(shares).Where(type => type.Second > 0 || types.Count <= MaxTypesAlwaysNamed);
        return string.Join(
            ", ",
            named.Select(type => $"{AxisValues.DisplayShare(type.Second)} {Printable.Escape(type.First)}")
        );
    }

    public static double ParseShare(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
