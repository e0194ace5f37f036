namespace Lumehop.Formats;

/// <summary>Input that cannot be used. The message has one line for each error, and is fit to show to a user.</summary>
public sealed class InputException : Exception
{
    public InputException(string file, int? line, string cause, string cure)
        : this([new InputError(file, line, cause, cure)])
    {
    }

    public InputException(IEnumerable<InputError> errors) => Errors = [.. errors];

    public ImmutableArray<InputError> Errors { get; }

    public override string Message => string.Join('\n', Errors);
}
