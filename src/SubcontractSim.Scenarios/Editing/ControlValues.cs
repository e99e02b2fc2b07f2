using System.Globalization;
using System.Text.RegularExpressions;
using SubcontractSim.Input;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Reading;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Scenarios.Editing;

/// <summary>
/// Tracks the controls' values while changes are applied in turn. Only numbers and listed choices become settings.
/// </summary>
internal sealed partial class ControlValues(IReadOnlyDictionary<string, Control> controls, ShareBalancer shares)
{
    private const int MaxValueLength = 64;

    // Finer than the tolerance within which shares must add up.
    private const int ShareDecimals = 12;

    private readonly OrderedDictionary<string, string> _edited = [];
    private readonly OrderedDictionary<string, Refusal> _errors = [];

    /// <summary>The errors of values that no later change has replaced.</summary>
    public List<ControlError> Errors =>
        [
            .. _errors
                .Where(error => Applies(controls[error.Key]))
                .Select(error => new ControlError(error.Key, error.Value.Problem)),
        ];

    /// <summary>What the shares add up to. The types with a count or a rate take the remainder.</summary>
    private decimal Whole
    {
        get
        {
            var isStream = controls.ContainsKey(ControlLister.RateId);
            var wholeId = isStream ? ControlLister.RateId : ControlLister.SizeId;
            var ending = $".{(isStream ? AgentKeys.Rate : AgentKeys.Count).Name}";
            var parts = controls.Keys.Where(id => id != wholeId && id.EndsWith(ending, StringComparison.Ordinal));
            var counted = parts.Sum(id => Math.Clamp(Numeral.ParseDecimal(ValueOf(id)) ?? 0, 0, Limits.Agents));
            var whole = Numeral.ParseDecimal(ValueOf(wholeId)) ?? 0;
            if (whole <= 0)
            {
                return 1;
            }

            var uncounted = 1 - (Math.Min(counted, whole) / whole);
            return Math.Round(uncounted, ShareDecimals, MidpointRounding.ToZero);
        }
    }

    /// <summary>The policy that the user chose. Pivotal pricing overrides it with exact.</summary>
    public string ChosenPolicy => _edited.GetValueOrDefault(PolicyId) ?? controls[PolicyId].Value;

    public bool IsPivotal => ValueOf(TermKeys.Pricing.Name) == Pivotal.Key;

    private static string PolicyId => ScenarioReader.PolicyKey.Name;

    public bool IsEdited(string id) => _edited.ContainsKey(id);

    /// <summary>
    /// The text in a control's field. Refused text is shown as typed, and a recurring decimal is shortened.
    /// </summary>
    public string TextOf(string id)
    {
        if (_errors.TryGetValue(id, out var refusal))
        {
            return refusal.Text;
        }

        var text = ValueOf(id);
        var isLong = text.Split('.') is [_, { Length: >= ShareDecimals }];
        if (IsEdited(id) || !isLong || Numeral.ParseDouble(text) is not { } number)
        {
            return text;
        }

        return number.ToString(Math.Abs(number) < 1 ? "G4" : "0.###", CultureInfo.InvariantCulture);
    }

    public string ValueOf(string id)
    {
        if (id == PolicyId)
        {
            return IsPivotal ? Policy.Exact.Name : ChosenPolicy;
        }

        if (shares.Holds(id))
        {
            return Numeral.Format(shares.ShareOf(id, Whole));
        }

        return _edited.GetValueOrDefault(id) ?? controls[id].Value;
    }

    public bool Applies(Control control) =>
        control.AppliesIf is not { } condition || condition.Values.Contains(ValueOf(condition.Id));

    /// <exception cref="EditException">There is no such control.</exception>
    public void Apply(Change change)
    {
        if (!controls.TryGetValue(change.Id, out var control))
        {
            throw new EditException(id: null, $"There is no control {Wording.Quote(change.Id)}.");
        }

        var text = control.Choices is null ? WithoutCommas(change.Value.Trim()) : change.Value.Trim();
        if (FindProblem(control, text) is { } problem)
        {
            _errors[control.Id] = new Refusal(change.Value, problem);
            return;
        }

        _errors.Remove(control.Id);
        if (shares.Holds(control.Id))
        {
            MoveShare(control.Id, text);
            return;
        }

        _edited[control.Id] = text;
    }

    public List<Setting> ToSettings()
    {
        var settings = controls
            .Values.Where(NeedsSetting)
            .Select(control => new Setting(control.Id, ValueOf(control.Id)))
            .ToList();
        return shares.HasMoved ? [.. settings, .. shares.Settings] : settings;
    }

    /// <summary>
    /// Accepts a thousands comma, as the page prints in 1,500, and a decimal comma, as a phone's keypad types in 14,7.
    /// Any other comma is left in place, so the number is refused.
    /// </summary>
    private static string WithoutCommas(string text)
    {
        if (GroupedThousands().IsMatch(text))
        {
            return text.Replace(",", "", StringComparison.Ordinal);
        }

        return DecimalComma().IsMatch(text) ? text.Replace(',', '.') : text;
    }

    [GeneratedRegex(@"^-?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?$")]
    private static partial Regex GroupedThousands();

    [GeneratedRegex("^-?[0-9]*,[0-9]*%?$")]
    private static partial Regex DecimalComma();

    private static string? FindProblem(Control control, string text)
    {
        if (control.Choices is { } choices)
        {
            return choices.Contains(text) ? null : $"Choose one of {string.Join(", ", choices)}.";
        }

        if (text.Length is 0 or > MaxValueLength || text.Any(char.IsControl))
        {
            return "Type a number, such as 2.5.";
        }

        var isNumber = Numeral.ParseAnyForm(text) is not null;
        return isNumber ? null : $"{Wording.Quote(text)} is not a number. Write it like 2.5.";
    }

    private bool NeedsSetting(Control control)
    {
        if (!Applies(control))
        {
            return false;
        }

        if (control.Id == PolicyId)
        {
            // If the file names no policy, the default depends on the pricing. So a change of pricing sets the policy.
            var wasPivotal = controls[TermKeys.Pricing.Name].Value == Pivotal.Key;
            return IsEdited(PolicyId) || IsPivotal != wasPivotal;
        }

        if (_edited.TryGetValue(control.Id, out var value))
        {
            // "shade" is not a valid value of bidding. The choice takes effect through the setting of bidding.shade.
            return value != AgentKeys.Shade.Name;
        }

        // A choice such as posted pricing needs a value that the file may lack.
        return control.AppliesIf is { Values.Count: 1 } condition && _edited.ContainsKey(condition.Id);
    }

    private void MoveShare(string id, string text)
    {
        var whole = Whole;
        if (Numeral.ParseDecimal(text) is not { } share || share < 0 || share > whole)
        {
            _errors[id] = new Refusal(text, $"A share must be from 0 to {Numeral.Format(whole)}, but this is {text}.");
            return;
        }

        shares.Move(id, share, whole);

        // Moving one share gives every share a new value, so their earlier errors no longer apply.
        foreach (var other in _errors.Keys.Where(shares.Holds).ToList())
        {
            _errors.Remove(other);
        }
    }

    private sealed record Refusal(string Text, string Problem);
}
