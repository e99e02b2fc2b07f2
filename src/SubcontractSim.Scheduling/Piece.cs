namespace SubcontractSim.Scheduling;

/// <summary>The part of a job that runs on a shared processor.</summary>
/// <param name="Job">The job's index in <see cref="Instance.Jobs"/>, from 0.</param>
/// <param name="Processor">The shared processor's number, from 1.</param>
/// <param name="Start">When the work begins, after any set-up.</param>
/// <param name="End">When the piece ends.</param>
public readonly record struct Piece(int Job, int Processor, double Start, double End)
{
    // A stored 0 means a speed of 1, so that a default piece has the default speed.
    private readonly double _speed;

    // A stored 0 means that the length is End − Start.
    private readonly double _length;

    /// <summary>How many times as fast as the private processor the piece runs.</summary>
    public double Speed
    {
        get => _speed == 0 ? 1 : _speed;
        init => _speed = value == 1 ? 0 : value;
    }

    /// <summary>The time the job's agent saves, which is the piece's length times its speed.</summary>
    public double Speedup => Length * Speed;

    /// <summary>
    /// The time that the processor spent on a set-up just before the start. Only a market fills it in.
    /// </summary>
    internal double Setup { get; init; }

    /// <summary>
    /// How long the piece works. A market sets the length explicitly, after setting the start and the end, because
    /// subtracting two times far from 0 loses too many digits.
    /// </summary>
    internal double Length
    {
        get => _length == 0 ? End - Start : _length;
        init => _length = value == End - Start ? 0 : value;
    }
}
