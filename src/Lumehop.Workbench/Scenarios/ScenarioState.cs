using System.Text.Json;
using System.Text.Json.Serialization;

namespace Lumehop.Workbench.Scenarios;

/// <summary>What scenario.json holds. It is written last, so a change that is cut short leaves the state before it.</summary>
internal sealed record ScenarioState(string Format, string Name, Inputs Inputs)
{
    public const string CurrentFormat = "lumehop-scenario/1";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>Its place in the list.</summary>
    public int Order { get; init; }

    public string? BasedOn { get; init; }

    /// <summary>The arguments of the command that made its live plan, if that is known.</summary>
    public string[]? Origin { get; init; }

    /// <summary>That of the inputs which <see cref="Origin"/> speaks of.</summary>
    public string? OriginFingerprint { get; init; }

    /// <summary>How many times it has been changed.</summary>
    public int Changes { get; init; }

    /// <summary>The newest first.</summary>
    public Outcome[] Outcomes { get; init; } = [];

    /// <summary>Earlier inputs, the latest last.</summary>
    public Inputs[] Undo { get; init; } = [];

    public Inputs[] Redo { get; init; } = [];

    /// <summary>Those of the inputs, now and in any step of undo or redo.</summary>
    [JsonIgnore]
    public IEnumerable<string> FilesInUse => Undo.Concat(Redo).Append(Inputs).SelectMany(inputs => inputs.Files);

    /// <exception cref="InputException">The file is damaged, or of a later format.</exception>
    public static ScenarioState Parse(string path, byte[] bytes)
    {
        const string Cure = "Correct it, or start a new scenario from the folder's files.";
        try
        {
            ScenarioState? state = JsonSerializer.Deserialize<ScenarioState>(bytes, Json);
            return state is { Format: CurrentFormat } && state.IsSound()
                ? state
                : throw new InputException(path, line: null, $"It is not {CurrentFormat}, or names a file outside its folder.", Cure);
        }
        catch (JsonException fault)
        {
            throw new InputException(path, (int?)fault.LineNumber + 1, "The file is not a scenario.", Cure);
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, Json) + "\n";

    /// <summary>Whether no list holds a null, and each file that it names lies in its folder.</summary>
    private bool IsSound() =>
        Undo.Concat(Redo).Append(Inputs).All(step => step is not null && step.Options.Values.All(value => value is not null))
        && FilesInUse.All(file => FileNames.IsPlain(file) && !FileNames.IsReserved(file))
        && Outcomes.All(outcome => outcome?.File is { } file && (file == FileNames.Plan || file == FileNames.RoadmapPage))
        && (Origin ?? []).All(word => word is not null);
}

/// <param name="Options">Those of 'plan', with no dashes in front. A flag has the value <see cref="Set"/>.</param>
/// <param name="Files">All that it may read, whether an option names them or not. A file is never changed once it is listed.</param>
internal sealed record Inputs(ImmutableSortedDictionary<string, string> Options, ImmutableSortedSet<string> Files)
{
    public const string Set = "true";

    public static Inputs None { get; } = new(ImmutableSortedDictionary<string, string>.Empty, []);
}

/// <summary>Ties a result to the inputs that it was made from.</summary>
/// <param name="Sha256">Of the result's file, so that one which has been replaced is not taken for it.</param>
/// <param name="IsStopped">Whether the user stopped the search early.</param>
internal sealed record Outcome(string File, string Sha256, string Fingerprint, bool IsStopped)
{
    /// <summary>Of a roadmap.</summary>
    public int[]? Years { get; init; }

    /// <summary>Of a roadmap.</summary>
    public double? PriceDecline { get; init; }
}
