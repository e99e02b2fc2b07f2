namespace SubcontractSim.Scenarios.Editing;

/// <summary>Thrown when the user's changes give a scenario that cannot be played.</summary>
public sealed class EditException(IReadOnlyList<ControlError> errors) : Exception(errors[0].Message)
{
    public EditException(string? id, string message)
        : this([new ControlError(id, message)]) { }

    public IReadOnlyList<ControlError> Errors => errors;
}
