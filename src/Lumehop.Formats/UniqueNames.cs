namespace Lumehop.Formats;

/// <summary>Makes up names that clash neither with those taken nor with each other.</summary>
internal sealed class UniqueNames(IEnumerable<string> taken)
{
    private readonly HashSet<string> _taken = [.. taken];
    private readonly Dictionary<string, int> _lastNumberByStem = [];

    /// <summary>The stem itself while it is free, and then "stem#2", "stem#3" and so on.</summary>
    public string Like(string stem) => _taken.Add(stem) ? stem : Numbered($"{stem}#", first: 2);

    public string Numbered(string stem, int first = 1)
    {
        for (int number = _lastNumberByStem.GetValueOrDefault(stem, first - 1) + 1; ; number++)
        {
            string name = FormattableString.Invariant($"{stem}{number}");
            if (_taken.Add(name))
            {
                _lastNumberByStem[stem] = number;
                return name;
            }
        }
    }
}
