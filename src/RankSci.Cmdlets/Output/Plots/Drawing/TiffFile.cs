using System.Text;

namespace RankSci.Output;

/// <summary>
/// A canvas as the TIFF that journals ask for: 8-bit RGB with LZW compression. The drawing library's own encoder always adds an
/// alpha channel, which they refuse.
/// </summary>
internal static class TiffFile
{
    private const int Channels = Raster.Channels, BitsPerChannel = 8;
    private const int LzwCompression = 5, RgbPhotometric = 2, InchUnit = 2;
    private const int HeaderBytes = 8;

    /// <summary>The fields of TIFF 6.0 that are written, in the increasing order that it demands.</summary>
    private enum Field : ushort
    {
        ImageWidth = 256,
        ImageLength = 257,
        BitsPerSample = 258,
        Compression = 259,
        PhotometricInterpretation = 262,
        StripOffsets = 273,
        SamplesPerPixel = 277,
        RowsPerStrip = 278,
        StripByteCounts = 279,
        XResolution = 282,
        YResolution = 283,
        ResolutionUnit = 296,
        Software = 305,
    }

    private enum FieldType : ushort
    {
        Ascii = 2,
        Short = 3,
        Long = 4,
        Rational = 5,
    }

    public static byte[] Write(Canvas canvas, int dpi, CancellationToken token)
    {
        (int width, int height) = Raster.Size(canvas, dpi);
        Typeface.Check(canvas, "TIFF");
        using var stream = new MemoryStream();
        using var file = new BinaryWriter(stream);

        // Returns where the bytes start, which must be at an even place.
        int Append(ReadOnlySpan<byte> bytes)
        {
            int start = (int)stream.Position;
            file.Write(bytes);
            file.Write(new byte[bytes.Length % 2]);
            return start;
        }

        // A field holds one number itself, and else the place of its numbers.
        int Numbers(int[] numbers)
        {
            int start = (int)stream.Position;
            Array.ForEach(numbers, file.Write);
            return numbers is [int only] ? only : start;
        }

        stream.Position = HeaderBytes;
        byte[] software = Encoding.ASCII.GetBytes($"{FileFormats.Application}\0");
        int softwareAt = Append(software);
        int depthsAt = Append([BitsPerChannel, 0, BitsPerChannel, 0, BitsPerChannel, 0]);
        int resolutionAt = Numbers([dpi, 1]);
        int rowsInStrip = Math.Min(height, Raster.RowsInBand(width));
        byte[][] strips = [.. Raster.Bands(canvas, dpi, rowsInStrip, token).Select(band => Lzw.Compress(band.Span, token))];
        int offsets = Numbers(Array.ConvertAll(strips, strip => Append(strip)));
        int lengths = Numbers(Array.ConvertAll(strips, strip => strip.Length));

        int directoryAt = (int)stream.Position;
        (Field Field, FieldType Type, int Count, int Value)[] directory =
        [
            (Field.ImageWidth, FieldType.Long, 1, width),
            (Field.ImageLength, FieldType.Long, 1, height),
            (Field.BitsPerSample, FieldType.Short, Channels, depthsAt),
            (Field.Compression, FieldType.Short, 1, LzwCompression),
            (Field.PhotometricInterpretation, FieldType.Short, 1, RgbPhotometric),
            (Field.StripOffsets, FieldType.Long, strips.Length, offsets),
            (Field.SamplesPerPixel, FieldType.Short, 1, Channels),
            (Field.RowsPerStrip, FieldType.Long, 1, rowsInStrip),
            (Field.StripByteCounts, FieldType.Long, strips.Length, lengths),
            (Field.XResolution, FieldType.Rational, 1, resolutionAt),
            (Field.YResolution, FieldType.Rational, 1, resolutionAt),
            (Field.ResolutionUnit, FieldType.Short, 1, InchUnit),
            (Field.Software, FieldType.Ascii, software.Length, softwareAt),
        ];
        file.Write((ushort)directory.Length);
        foreach ((Field field, FieldType type, int count, int value) in directory)
        {
            file.Write((ushort)field);
            file.Write((ushort)type);
            file.Write(count);
            file.Write(value);
        }

        // No further directory follows.
        file.Write(0);
        stream.Position = 0;
        file.Write("II*\0"u8);
        file.Write(directoryAt);
        return stream.ToArray();
    }
}
