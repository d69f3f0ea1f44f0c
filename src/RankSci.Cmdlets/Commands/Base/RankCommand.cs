using System.Diagnostics;
using System.Management.Automation;

namespace RankSci.Commands;

/// <summary>What every RankSci cmdlet shares: Ctrl+C as a cancellation, progress, and errors with stable ids.</summary>
public abstract class RankCommand : PSCmdlet, IDisposable
{
    /// <summary>Work shorter than this shows no progress; longer work shows it no more often than every third of this.</summary>
    private const int QuietMilliseconds = 600;

    private readonly CancellationTokenSource _stop = new();
    private bool _refused, _showsProgress;

    private protected RankCommand()
    {
    }

    private protected CancellationToken Token => _stop.Token;

    public void Dispose()
    {
        _stop.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing() => _refused = !Attempt(Begin);

    protected sealed override void ProcessRecord() => _ = !_refused && Attempt(Process);

    protected sealed override void EndProcessing() => _ = !_refused && Attempt(End);

    protected sealed override void StopProcessing()
    {
        try
        {
            _stop.Cancel();
        }
        catch (ObjectDisposedException)
        {
            // The cmdlet had already ended.
        }
    }

    /// <summary>Checks the parameters. After an error here, the cmdlet does nothing more.</summary>
    private protected virtual void Begin()
    {
    }

    private protected virtual void Process()
    {
    }

    private protected virtual void End()
    {
    }

    /// <summary>
    /// Every error is non-terminating: under pwsh -File, a script goes on after a terminating one and exits 0, even with
    /// -ErrorAction Stop.
    /// </summary>
    private protected void Report(RankSciException error, string place = "") => WriteError(Errors.Record(error, place));

    private protected void Warn(string text) => WriteWarning(Output.Formats.Printable(text));

    private protected void Tell(string text) => WriteVerbose(Output.Formats.Printable(text));

    /// <summary>A context whose progress is shown. Reports from other threads are dropped, as PowerShell demands.</summary>
    private protected RunContext Context(string activity)
    {
        int thread = Environment.CurrentManagedThreadId;
        long start = Stopwatch.GetTimestamp();
        double next = QuietMilliseconds;
        return new RunContext(Token)
        {
            Progress = share =>
            {
                if (Environment.CurrentManagedThreadId == thread && Stopwatch.GetElapsedTime(start).TotalMilliseconds is double elapsed && elapsed >= next)
                {
                    (next, _showsProgress) = (elapsed + QuietMilliseconds / 3, true);
                    int percent = Math.Clamp((int)(100 * share), 1, 100);
                    WriteProgress(new ProgressRecord(0, activity, Invariant($"{percent}%")) { PercentComplete = percent });
                }
            },
        };
    }

    private protected void EndProgress()
    {
        if (_showsProgress)
        {
            _showsProgress = false;
            WriteProgress(new ProgressRecord(0, "RankSci", "Done") { RecordType = ProgressRecordType.Completed });
        }
    }

    private bool Attempt(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (RankSciException error)
        {
            EndProgress();
            Report(error);
            return false;
        }
        catch (OutOfMemoryException error)
        {
            // The limits refuse most such work beforehand, but they cannot know what else the session holds.
            _refused = true;
            EndProgress();
            Report(new RankSciException(
                Fault.LimitExceeded,
                "The work needs more memory than there is. Analyse a part of the data.",
                error));
            return false;
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }
}
