namespace Lumehop;

/// <summary>The value of each setting that is stated. It compares by value, because a study loads equal inputs once.</summary>
internal sealed record StatedSettings
{
    private readonly ImmutableDictionary<ProblemSetting, object> _values;

    private StatedSettings(ImmutableDictionary<ProblemSetting, object> values) => _values = values;

    public static StatedSettings None { get; } = new(ImmutableDictionary<ProblemSetting, object>.Empty);

    public bool Contains(ProblemSetting setting) => _values.ContainsKey(setting);

    public T? Get<T>(ProblemSetting<T> setting)
        where T : struct => (T?)_values.GetValueOrDefault(setting);

    /// <param name="value">Null leaves the setting unstated.</param>
    public StatedSettings With(ProblemSetting setting, object? value) =>
        new(value is null ? _values.Remove(setting) : _values.SetItem(setting, value));

    public bool Equals(StatedSettings? other) =>
        other is not null && _values.Count == other._values.Count && _values.All(other._values.Contains);

    public override int GetHashCode() => _values.Aggregate(0, (hash, entry) => hash ^ HashCode.Combine(entry.Key, entry.Value));
}
