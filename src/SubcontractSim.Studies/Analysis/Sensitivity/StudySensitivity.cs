namespace SubcontractSim.Studies.Analysis.Sensitivity;

/// <summary>The rankings of a study's inputs. Each is worked out when first asked for, which reads every run.</summary>
public sealed class StudySensitivity
{
    private const int MinInputs = 2;

    private readonly IVarianceDesign _design;
    private readonly Lazy<InputRanking>[] _rankings;

    private StudySensitivity(StudyResults results, IVarianceDesign design)
    {
        _design = design;
        _rankings =
        [
            .. results.Study.Policies.Select((_, policy) => new Lazy<InputRanking>(() => Rank(results, policy))),
        ];
    }

    /// <summary>The paths of each input, in the study's order.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Inputs => _design.Inputs;

    /// <returns>Null if the study has too few inputs to rank.</returns>
    internal static StudySensitivity? Create(StudyResults results)
    {
        var study = results.Study;
        IVarianceDesign design = study.Design is { } sampled
            ? new SaltelliDesign(sampled, study.VariedPaths)
            : new GridDesign(study.Axes);
        return design.Inputs.Count < MinInputs ? null : new StudySensitivity(results, design);
    }

    /// <param name="policy">The policy's index in the study.</param>
    public InputRanking Ranking(int policy) => _rankings[policy].Value;

    private InputRanking Rank(StudyResults results, int policy)
    {
        var batches = DrawBatches.Read(results, policy);
        return SobolIndices.Rank(_design, batches.Means, batches.Draws);
    }
}
