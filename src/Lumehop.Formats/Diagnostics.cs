using Lumehop.Model;

namespace Lumehop.Formats;

/// <summary>Gathers the faults of some input, so that one run shows a user all of them.</summary>
internal sealed class Diagnostics
{
    /// <summary>This many errors suggest the wrong file, and more would make the first hard to find.</summary>
    public const int MostErrors = 50;

    private readonly List<InputError> _errors = [];
    private readonly List<InputError> _warnings = [];
    private bool _isStopped;

    public IReadOnlyList<InputError> Warnings => _warnings;

    public bool HasErrors => _errors.Count > 0;

    /// <exception cref="InputException">There are now <see cref="MostErrors"/> errors.</exception>
    public void Error(string file, int? line, string cause, string cure)
    {
        _errors.Add(new InputError(file, line, cause, cure));
        if (_errors.Count < MostErrors)
            return;
        InputError stopped = new(file, Line: null, $"Reading stopped after {MostErrors} errors.", "Correct these first.");
        throw new InputException([.. _errors, stopped]);
    }

    /// <summary>Ends the reading with the errors so far, even from inside <see cref="Attempt"/>.</summary>
    public void Stop()
    {
        _isStopped = true;
        throw new InputException(_errors);
    }

    public void Warn(string file, int? line, string cause, string cure) => _warnings.Add(new InputError(file, line, cause, cure));

    /// <summary>Reads one item, such as a row. If the item is refused, its errors are kept and reading can go on.</summary>
    public void Attempt(string file, int? line, Action read)
    {
        try
        {
            read();
        }
        catch (ModelException fault)
        {
            Error(file, line, fault.Message, "");
        }
        catch (InputException fault) when (!_isStopped && _errors.Count < MostErrors)
        {
            foreach (InputError error in fault.Errors)
                Error(error.File, error.Line, error.Cause, error.Cure);
        }
    }

    /// <exception cref="InputException">There is at least one error.</exception>
    public void ThrowIfErrors()
    {
        if (HasErrors)
            throw new InputException(_errors);
    }
}
