using System.Runtime.InteropServices;

namespace SubcontractSim.Scheduling;

/// <summary>Pieces of an instance's jobs on its shared processors. <see cref="Feasibility"/> checks one.</summary>
public sealed class Schedule
{
    private readonly List<Piece> _pieces;

    /// <summary>Makes a schedule of any pieces, feasible or not.</summary>
    /// <exception cref="ArgumentException">A piece names a job that the instance does not have.</exception>
    public Schedule(Instance instance, IEnumerable<Piece> pieces)
        : this(Copy(pieces), instance) { }

    // This constructor keeps the list instead of copying it. Its parameters are in a different order from the public
    // constructor's, so that no call fits both.
    private Schedule(List<Piece> pieces, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        Instance = instance;
        _pieces = pieces;
        var jobs = instance.JobSpan;
        foreach (var piece in PieceSpan)
        {
            if (piece.Job < 0 || piece.Job >= jobs.Length)
            {
                throw new ArgumentException($"The instance has no job at index {piece.Job}.", nameof(pieces));
            }

            Payoff += jobs[piece.Job].Weight * piece.Speedup;
            Profit += instance.Terms.Gain(jobs[piece.Job].Weight, piece.Speedup);
        }
    }

    /// <summary>The problem that this schedule answers.</summary>
    public Instance Instance { get; }

    /// <summary>The pieces. A policy lists those of each processor in time order, and none for a refused job.</summary>
    public IReadOnlyList<Piece> Pieces => field ??= _pieces.AsReadOnly();

    /// <summary>The sum of the agents' payments: weight times speedup.</summary>
    public double Payoff { get; }

    /// <summary>The payoff less the costs of the pieces and their time. Policies maximise this.</summary>
    public double Profit { get; }

    /// <summary>The pieces, for loops that run in every plan.</summary>
    internal ReadOnlySpan<Piece> PieceSpan => CollectionsMarshal.AsSpan(_pieces);

    /// <summary>A schedule that keeps the list, which must not change afterwards.</summary>
    internal static Schedule Owning(Instance instance, List<Piece> pieces) => new(pieces, instance);

    private static List<Piece> Copy(IEnumerable<Piece> pieces)
    {
        ArgumentNullException.ThrowIfNull(pieces);
        return [.. pieces];
    }
}
