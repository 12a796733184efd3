namespace PointMap.Tests.Support;

/// <summary>A device with an input of every type, children and node metadata, for expressions to be tried on.</summary>
internal sealed class Playground
{
    private const string Inputs = """
        timeZone: Europe/Berlin
        children: { Kids: Kid }
        attributes:
          rating: { default: 4 }
        points:
          a: { type: float64 }
          b: { type: float64 }
          f: { type: float32 }
          i: { type: int32 }
          j: { type: int32 }
          big: { type: int64 }
          u: { type: uint64 }
          p: { type: bool }
          s: { type: string }
          t: { type: string }
          json: { type: string }
          stamp: { type: string }
          gone: { type: float64 }
          noText: { type: string }
          cells: { type: float64, length: 3 }
          mode: { type: uint16, enum: { 0: Off, 1: Running } }

        """;

    private const string Metadata = """
        {"m":{"n":0.5,"s":"two","k":"3.9"},"t":["green"],"pm":{"site":{"n":3000,"list":[1,2]},"tariffs":{
        "main":"Month,Day,Weekday,Time,Price,Peak Rate\n,,Mon-Fri,0-8,10.48,\n,,Mon-Fri,8-24,11,2\n,,Sat-Sun,,9.19,\n",
        "lists":"M,D,W,T,R\n\"Nov-Dec,Jan\",,,\"0-8,20-24\",1\n,15,,8,2\n,,,,3","bad":"M,D,W,T,R\nSmarch,,,,1\n,,,,2"}}}
        """;

    /// <param name="points">The keys of the points x0, x1 and so on.</param>
    /// <param name="metrics">The keys of the metrics m0, m1 and so on.</param>
    public Playground(IEnumerable<string> points, IEnumerable<string>? metrics = null)
    {
        var yaml = Inputs + string.Concat(points.Select((keys, n) => $"  x{n}: {{ {keys} }}\n")) + "metrics:\n" + string.Concat((metrics ?? []).Select((keys, n) => $"  m{n}: {{ {keys} }}\n"));
        Project = new(("T.device.yaml", yaml), ("Kid.device.yaml", "source: kid/*\nattributes:\n  size: { default: 2 }\npoints:\n  w: { type: float64 }\n  label: { type: string }"));
    }

    public Project Project { get; }

    public static string Keys(string language, string expression, string more = "") => $"{language}: {Devices.Quoted(expression)}{(more.Length > 0 ? ", " : "")}{more}";

    /// <summary>The device in its node, with two children that have each been evaluated twice, and its inputs set.</summary>
    public (Device Device, Device[] Kids) Start()
    {
        var node = new Node { Info = new() { NodeId = 7, UserId = 8, Country = "NZ", TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Pacific/Auckland"), Metadata = Metadata } };
        var device = node.Add(Project.Create());
        var kids = new[] { Project.Create("Kid"), Project.Create("Kid") };
        for (var n = 0; n < kids.Length; n++)
        {
            kids[n].SourceId = $"kid/{n + 1}";
            node.Add(kids[n], device).Set("w", 1 + n).At(-2).Set("w", 20 - (n * 10)).Set("label", $"k{n}").At(-1);
        }

        device.Set("a", 2.5).Set("b", -4).Set("f", 0.1).Set("i", 7).Set("j", 2).Set("big", long.MaxValue).Set("u", ulong.MaxValue - 1).Set("p", true).Set("mode", 1);
        device.Set("s", "Run 😀 it").Set("t", "a,b,,").Set("stamp", "2024-03-31 02:30:00").Set("json", """{"n":12,"s":"é\n","items":[{"v":1},{"v":2.50}],"on":true,"nil":null,"id":9007199254740993}""");
        device.SetValues(device.Point("cells"), [3.5, default, 1]);
        return (device, kids);
    }
}
