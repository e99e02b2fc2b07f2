namespace SubcontractSim.Scheduling;

/// <summary>Pieces of an instance's jobs on its shared processors. <see cref="Feasibility"/> checks one.</summary>
public sealed class Schedule
{
    /// <summary>Makes a schedule of any pieces, feasible or not.</summary>
    /// <exception cref="ArgumentException">A piece names a job that the instance does not have.</exception>
    public Schedule(Instance instance, IEnumerable<Piece> pieces)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(pieces);
        Piece[] all = [.. pieces];
        Instance = instance;
        Pieces = all.AsReadOnly();
        foreach (var piece in all)
        {
            if (piece.Job < 0 || piece.Job >= instance.Jobs.Count)
            {
                throw new ArgumentException($"The instance has no job at index {piece.Job}.", nameof(pieces));
            }

            Payoff += instance.Jobs[piece.Job].Weight * piece.Speedup;
            Profit += instance.Terms.Gain(instance.Jobs[piece.Job].Weight, piece.Speedup);
        }
    }

    /// <summary>The problem that this schedule answers.</summary>
    public Instance Instance { get; }

    /// <summary>The pieces. A policy lists those of each processor in time order, and none for a refused job.</summary>
    public IReadOnlyList<Piece> Pieces { get; }

    /// <summary>The sum of the agents' payments: weight times speedup.</summary>
    public double Payoff { get; }

    /// <summary>The payoff less the costs of the pieces and their time. Policies maximise this.</summary>
    public double Profit { get; }
}
