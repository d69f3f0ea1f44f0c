namespace RankSci.Distributions;

/// <summary>Four vectors that move together: enough independent work to fill the processor, and few enough to stay in its registers.</summary>
internal interface IQuad<TSelf>
    where TSelf : struct, IQuad<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf x, TSelf y);

    static abstract TSelf operator *(TSelf x, TSelf y);

    static abstract TSelf operator /(TSelf x, TSelf y);

    static abstract TSelf All(float value);

    static abstract TSelf Load(ref float source);

    static abstract TSelf Abs(TSelf x);

    static abstract TSelf Root(TSelf x);

    /// <summary>Floats compare as their bits do, which is faster, as long as <paramref name="best"/> is not negative.</summary>
    static abstract TSelf Larger(TSelf best, TSelf x);

    void Store(ref float target);

    void StoreTruncated(ref int target);
}
