namespace SubcontractSim.Input;

/// <summary>The user's input is wrong. Each problem is a line that names its place and its remedy.</summary>
public sealed class InputException(IReadOnlyList<Message> problems) : Exception(string.Join('\n', problems))
{
    public InputException(Location at, Message problem)
        : this([problem.At(at)]) { }

    public InputException(Message problem)
        : this([problem]) { }

    public IReadOnlyList<Message> Problems => problems;
}
