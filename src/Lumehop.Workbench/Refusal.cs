using System.Text.Json;

namespace Lumehop.Workbench;

/// <summary>A request that is refused for another reason than bad input, with the HTTP status that says which.</summary>
internal sealed class Refusal(int status, string subject, string cause, string cure) : Exception(cause)
{
    public int Status => status;

    public InputError Error { get; } = new(subject, Line: null, cause, cure);

    public static Refusal NotFound(string kind, string name) =>
        new(StatusCodes.Status404NotFound, name, $"There is no such {kind}.", "Check the name.");

    public static Refusal Conflict(string subject, string cause, string cure) => new(StatusCodes.Status409Conflict, subject, cause, cure);

    public static Refusal TooLarge(string subject, string cause, string cure) =>
        new(StatusCodes.Status413PayloadTooLarge, subject, cause, cure);

    /// <summary>The JSON reader lets null into a list whose type has none.</summary>
    public static T[] WithoutNull<T>(T[] list, string subject) => Array.TrueForAll(list, item => item is not null)
        ? list
        : throw new InputException(subject, line: null, "The list holds a null.", "Leave it out.");

    /// <summary>Any fault as a user should read it.</summary>
    public static (int Status, IReadOnlyList<InputError> Errors) Explain(Exception fault) => fault switch
    {
        Refusal refusal => (refusal.Status, [refusal.Error]),
        InputException input => (StatusCodes.Status422UnprocessableEntity, input.Errors),
        ModelException => (StatusCodes.Status422UnprocessableEntity, [new("", Line: null, fault.Message, "")]),
        BadHttpRequestException bad => (bad.StatusCode, [new("request", Line: null, (bad.InnerException ?? bad).Message, "")]),
        JsonException => (StatusCodes.Status400BadRequest, [new("request", Line: null, fault.Message, "")]),
        AggregateException { InnerException: { } inner } => Explain(inner),
        IOException or UnauthorizedAccessException or OutOfMemoryException =>
            (StatusCodes.Status507InsufficientStorage, [new("", Line: null, fault.Message, "Check the disk and the memory.")]),
        _ => (StatusCodes.Status500InternalServerError, [Unexpected(fault)]),
    };

    private static InputError Unexpected(Exception fault) => new(
        "",
        Line: null,
        $"Lumehop failed ({fault.GetType().Name}): {fault.Message}",
        "This is a fault in Lumehop. Please report it, with the scenario's folder.");
}
