using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace RankSci;

/// <summary>What one invocation lends to the engine. Nothing here changes a result.</summary>
internal sealed record RunContext(CancellationToken Token = default)
{
    private const int MostCached = 4096;

    private readonly ConcurrentDictionary<object, Lazy<object>> _cache = new();

    /// <summary>The entries of the cache. Its own count would take all of its locks.</summary>
    private readonly StrongBox<int> _cached = new();

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Receives the share of a long step that is done, from any thread.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>What one analysis keeps for a second run at another level; null when there will be none.</summary>
    public Dictionary<object, object>? Memory { get; init; }

    /// <summary>The context for one of many analyses that already run side by side. It shares the cache.</summary>
    public RunContext Nested() => this with { Threads = 1, Progress = null, Memory = null };

    /// <summary>Computes what depends on the design alone, such as a null law, once for all analyses of this invocation.</summary>
    public T Cached<T>(object key, Func<T> create)
        where T : class
    {
        if (_cache.TryGetValue(key, out Lazy<object>? known))
        {
            return (T)known.Value;
        }

        if (_cached.Value >= MostCached)
        {
            return create();
        }

        Interlocked.Increment(ref _cached.Value);
        return (T)_cache.GetOrAdd(key, new Lazy<object>(create)).Value;
    }

    /// <summary>Computes what depends on the data but not on the level, once for both runs of an analysis.</summary>
    /// <param name="key">Equal only where the result is: it holds every option that the result depends on.</param>
    public T Kept<T>(object key, Func<T> create)
        where T : class => Memory is null ? create() : (T)(Memory.GetValueOrDefault(key) ?? (Memory[key] = create()));

    /// <summary>Runs the steps in any order. Work too small to repay a thread passes <paramref name="parallel"/> false.</summary>
    public void For(int count, bool parallel, Action<int> step)
    {
        if (parallel && Threads > 1 && count > 1)
        {
            InParallel(count, step);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            Token.ThrowIfCancellationRequested();
            step(i);
        }
    }

    /// <summary>As <see cref="For"/>, and reports progress after each step.</summary>
    public void ForWithProgress(int count, bool parallel, Action<int> step)
    {
        int done = 0;
        For(count, parallel, i =>
        {
            step(i);
            Progress?.Invoke((double)Interlocked.Increment(ref done) / count);
        });
    }

    /// <summary>The calling thread always works too, since only it may show progress. Parallel.For can leave it waiting.</summary>
    private void InParallel(int count, Action<int> step)
    {
        int next = -1;
        ExceptionDispatchInfo? failure = null;
        void Work()
        {
            try
            {
                // Steps are handed out one at a time, since their costs differ widely.
                for (int i; Volatile.Read(ref failure) is null && (i = Interlocked.Increment(ref next)) < count;)
                {
                    Token.ThrowIfCancellationRequested();
                    step(i);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }

        var others = new Task[Math.Min(Threads, count) - 1];
        for (int k = 0; k < others.Length; k++)
        {
            others[k] = Task.Run(Work, CancellationToken.None);
        }

        Work();
        Task.WaitAll(others, CancellationToken.None);
        failure?.Throw();
    }
}
