using System.IO.Compression;
using System.Text.RegularExpressions;

namespace RankSci.Tests;

/// <summary>Any bytes give rows or one of our errors. The time limit only turns a hang into a failure.</summary>
public class FuzzTests
{
    private const int Hang = 200_000;

    private static readonly string[] Pieces =
    [
        "Group", "Value", "Group,Value\n", "a,1\n", "b,2\n", "0", "1", "234", "e", "E-", ".", ",", ";", "\t", "|", "\"", "\"\"", "'", " ", "\n", "\r", "\r\n", "-", "+", "\u2212", "%",
        "<", ">", "=", "≤", "NA", "#", "#TYPE ", "sep=", "(", ")", "[", "µ", "\uFEFF", "\0", "\u0001", "\u001B", "\u001B[0m", "\u00A0", "１", "٣", "😀", "Total", "Column1", ":",
    ];

    private static readonly DataOptions[] Ways = [new(), new() { Wide = true }, new() { Value = ["*"], By = ["Value"] }, new() { Value = ["*"], Frequency = ["Value"] }];

    [Fact(Timeout = Hang)]
    public Task AnyTextIsANumberOrIsNot() => Repeat(200_000, random =>
    {
        string text = Text(random, 7);
        Assert.True(!NumberText.TryRead(text, out Reading reading) || (double.IsFinite(reading.With('.')) && double.IsFinite(reading.With(','))), text);
    });

    [Fact(Timeout = Hang)]
    public Task AnyTextGivesRowsOrOurError() => Repeat(6000, random => Survives(Utf8(Text(random, 40))));

    [Fact(Timeout = Hang)]
    public Task AnyBytesGiveRowsOrOurError() => Repeat(2000, random =>
    {
        byte[] bytes = new byte[random.Next(200)];
        random.NextBytes(bytes);
        Survives([.. random.GetItems<byte[]>([[], [0xFF, 0xFE], [0xEF, 0xBB, 0xBF], [.. "PK\u0003\u0004"u8], [0xD0, 0xCF, 0x11, 0xE0]], 1)[0], .. bytes]);
    });

    [Fact(Timeout = Hang)]
    public Task ADamagedFileGivesRowsOrOurError()
    {
        byte[][] sound = [Utf8("Title\n\nGroup;Value\na;1,5\n\"a\";2\nb;1.234,5\nb;<4\n"), Sheet(["'Group|'Value", "'a|1", "|2", "'b|3", "'b|#N/A", "'b|4"], "A2:A3")];
        return Repeat(3000, random =>
        {
            byte[] bytes = [.. sound[random.Next(sound.Length)]];
            for (int k = random.Next(1, 4); k > 0; k--)
            {
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            }

            Survives(bytes);
        });
    }

    /// <summary>Each part of the archive has a checksum, so no change may give other rows.</summary>
    [Theory(Timeout = Hang)]
    [InlineData(CompressionLevel.NoCompression)]
    [InlineData(CompressionLevel.Optimal)]
    public Task ADamagedPrismArchiveGivesAllItsRowsOrNone(CompressionLevel level)
    {
        byte[] sound = PrismArchiveTests.Sample(level);
        List<object?>[] whole = Import(sound).Cells;
        return Repeat(2000, random =>
        {
            byte[] bytes = Mutated(sound, spared: "PK\u0003\u0004".Length, random);
            Exception? error = Record.Exception(() => Assert.Equal(whole, Import(bytes).Cells));
            Assert.True(error is null or RankSciException { Fault: Fault.UnreadableFile or Fault.LimitExceeded }, $"{Convert.ToHexString(bytes)}: {error}");
        });
    }

    /// <summary>These changes come with right checksums, and so reach the parser.</summary>
    [Fact(Timeout = Hang)]
    public Task AnyPartsOfAPrismArchiveGiveRowsOrOurError()
    {
        string[] values = ["null", "-1", "1e999", "0.5", "2147483648", "[]", "{}", "true", "\"\"", "\"9~1\"", "\"0~2147483647\"", "\"\\ud800\"", "\"series\"", ",", "\n"];
        using var archive = new ZipArchive(new MemoryStream(PrismArchiveTests.Sample(CompressionLevel.Fastest)));
        (string Name, string Text)[] sound = [.. archive.Entries.Select(entry => (entry.FullName, new StreamReader(entry.Open()).ReadToEnd()))];
        return Repeat(1000, random =>
        {
            (string Name, string Text)[] parts = [.. sound];
            ref string text = ref parts[random.Next(parts.Length)].Text;
            MatchCollection tokens = Regex.Matches(text, @"""[^""]*""|\d+|\{[^{}]*\}");
            Match token = tokens[random.Next(tokens.Count)];
            text = text[..token.Index] + values[random.Next(values.Length)] + text[(token.Index + token.Length)..];
            Survives(Zip(parts));
        });
    }

    /// <summary>The format has no checksum, so a changed value cannot be seen. No row may be lost, though.</summary>
    [Fact(Timeout = Hang)]
    public Task ADamagedTransportFileGivesAllItsRowsOrNone()
    {
        byte[] sound = TransportFiles.Library(TransportTests.Weights);
        return Repeat(3000, random =>
        {
            byte[] bytes = Mutated(sound, spared: "HEADER RECORD*******LIBRARY ".Length, random);
            Exception? error = Record.Exception(() => Assert.InRange(Import(bytes).Cells[0].Count, 4, 6));
            Assert.True(error is null or RankSciException, $"{Convert.ToHexString(bytes)}: {error}");
            Assert.True(Record.Exception(() => ReadAll(bytes)) is null or RankSciException, Convert.ToHexString(bytes));
        });
    }

    /// <summary>A file that is cut, has lost or gained a byte, or has some changed. Its first bytes still tell its format.</summary>
    private static byte[] Mutated(byte[] sound, int spared, Random random)
    {
        int Place() => random.Next(spared, sound.Length);
        byte[] changed = [.. sound];
        for (int k = random.Next(1, 4); k > 0; k--)
        {
            changed[Place()] = (byte)random.Next(256);
        }

        int place = Place();
        return random.Next(10) switch
        {
            0 => sound[..place],
            1 => [.. sound[..place], .. sound[(place + 1)..]],
            2 => [.. sound[..place], (byte)random.Next(256), .. sound[place..]],
            _ => changed,
        };
    }

    private static Task Repeat(int cases, Action<Random> check) => Task.Run(() =>
    {
        var random = new Random(1);
        for (int k = 0; k < cases; k++)
        {
            check(random);
        }
    });

    private static string Text(Random random, int most) => string.Concat(random.GetItems(Pieces, random.Next(most + 1)));

    private static void Survives(byte[] content)
    {
        Action[] readers = [() => Import(content), .. Ways.Select<DataOptions, Action>(way => () => ReadAll(content, way))];
        foreach (Action read in readers)
        {
            Exception? error = Record.Exception(read);
            Assert.True(error is null or RankSciException, $"{Convert.ToHexString(content)}: {error}");
        }
    }
}
