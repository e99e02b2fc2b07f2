using SubcontractSim.Studies.Running;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies.Analysis;

/// <summary>How far a study has got in its search for the best point.</summary>
public enum SelectionState
{
    /// <summary>Runs are missing.</summary>
    Unfinished,

    /// <summary>Every point but one has been dropped.</summary>
    Settled,

    /// <summary>Several points were still left after <c>max</c> replications.</summary>
    MaxCameFirst,

    /// <summary>The tolerance is a share of a mean that is too near 0.</summary>
    NoTolerance,
}

/// <summary>What a study that drops losing points has found. Points count from 1.</summary>
/// <param name="Policy">The index of the policy that was judged.</param>
/// <param name="Leader">The winner, or the best point so far. Null until there is a first stage with results.</param>
/// <param name="Survivors">The points that were not dropped, with the leader.</param>
public sealed record Selection(int Policy, SelectionState State, int? Leader, IReadOnlyList<int> Survivors)
{
    /// <summary>Whether the leader's rivals survive only because their differences are too skewed to judge.</summary>
    public bool IsHeldBySkew { get; private init; }

    /// <summary>The index of exact if it is played, and otherwise of the first policy.</summary>
    public static int JudgedPolicy(Manifest study)
    {
        if (study.IsExactItsOwnYardstick)
        {
            return study.ExactPolicy == 0 ? 1 : 0;
        }

        return Math.Max(0, study.ExactPolicy);
    }

    internal static Selection From(Elimination elimination, int policy) =>
        new(policy, StateOf(elimination), elimination.Leader, elimination.Survivors)
        {
            IsHeldBySkew = elimination.IsHeldBySkew,
        };

    private static SelectionState StateOf(Elimination elimination)
    {
        if (!elimination.IsFinished)
        {
            return SelectionState.Unfinished;
        }

        if (elimination.LacksTolerance)
        {
            return SelectionState.NoTolerance;
        }

        return elimination.Survivors.Count > 1 ? SelectionState.MaxCameFirst : SelectionState.Settled;
    }
}
