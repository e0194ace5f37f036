namespace Lumehop.Formats.Tables;

/// <summary>Keeps two rows from stating the same name or id.</summary>
/// <param name="kind">What the key is, as the start of a sentence.</param>
internal sealed class UniqueKeys(string kind)
{
    private readonly Dictionary<string, int> _lineByKey = [];

    public string Claim(string key, TableRow row)
    {
        if (_lineByKey.TryAdd(key, row.Line))
            return key;
        string cause = FormattableString.Invariant($"{kind} '{key}' is already on line {_lineByKey[key]}.");
        throw row.Error(cause, "Remove or rename one of the two.");
    }
}
