using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RankSci.Distributions;

/// <summary>Four vectors of 512 bits, a width that .NET does not choose by itself.</summary>
internal readonly struct WideQuad : IQuad<WideQuad>
{
    private readonly Vector512<float> _a, _b, _c, _d;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WideQuad(Vector512<float> a, Vector512<float> b, Vector512<float> c, Vector512<float> d) => (_a, _b, _c, _d) = (a, b, c, d);

    public static int Count => 4 * Vector512<float>.Count;

    private static nuint Width => (nuint)Vector512<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideQuad operator +(WideQuad x, WideQuad y) => new(x._a + y._a, x._b + y._b, x._c + y._c, x._d + y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideQuad operator *(WideQuad x, WideQuad y) => new(x._a * y._a, x._b * y._b, x._c * y._c, x._d * y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideQuad operator /(WideQuad x, WideQuad y) => new(x._a / y._a, x._b / y._b, x._c / y._c, x._d / y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideQuad All(float value)
    {
        Vector512<float> lanes = Vector512.Create(value);
        return new(lanes, lanes, lanes, lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideQuad Load(ref float source) => new(
        Vector512.LoadUnsafe(ref source),
        Vector512.LoadUnsafe(ref source, Width),
        Vector512.LoadUnsafe(ref source, 2 * Width),
        Vector512.LoadUnsafe(ref source, 3 * Width));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideQuad Abs(WideQuad x) => new(Vector512.Abs(x._a), Vector512.Abs(x._b), Vector512.Abs(x._c), Vector512.Abs(x._d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideQuad Root(WideQuad x) => new(Vector512.Sqrt(x._a), Vector512.Sqrt(x._b), Vector512.Sqrt(x._c), Vector512.Sqrt(x._d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideQuad Larger(WideQuad best, WideQuad x) =>
        new(Larger(best._a, x._a), Larger(best._b, x._b), Larger(best._c, x._c), Larger(best._d, x._d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref float target)
    {
        _a.StoreUnsafe(ref target);
        _b.StoreUnsafe(ref target, Width);
        _c.StoreUnsafe(ref target, 2 * Width);
        _d.StoreUnsafe(ref target, 3 * Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StoreTruncated(ref int target)
    {
        Vector512.ConvertToInt32(_a).StoreUnsafe(ref target);
        Vector512.ConvertToInt32(_b).StoreUnsafe(ref target, Width);
        Vector512.ConvertToInt32(_c).StoreUnsafe(ref target, 2 * Width);
        Vector512.ConvertToInt32(_d).StoreUnsafe(ref target, 3 * Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Larger(Vector512<float> best, Vector512<float> x) =>
        Vector512.Max(best.AsInt32(), x.AsInt32()).AsSingle();
}
