using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ExactPhf.Tests.Reports;

/// <summary>
/// A headless Chromium, driven by its DevTools protocol over a pipe. It opens only files, and its
/// own use of the network is turned off.
/// </summary>
internal sealed class Browser : IDisposable
{
    public const string Program = "chromium";

    // No test measures time. This only ends one that would otherwise hang.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private static readonly string[] Flags =
    [
        "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
        "--disable-component-update", "--disable-sync", "--remote-debugging-pipe",
    ];

    private readonly TempFolder profile = new();
    private readonly Process process;
    private readonly CancellationTokenSource watchdog = new(Patience);
    private readonly string? session;
    private readonly List<string> downloads = [];
    private int calls;
    private bool hasLoaded;

    public Browser()
    {
        // Chromium will not start as root with its sandbox, and it wants the pipe as descriptors 3 and 4.
        string[] asRoot = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        process = External.Start("sh",
        [
            "-c", "exec \"$@\" 3<&0 4>&1 </dev/null >/dev/null 2>&1", "sh",
            Program, .. Flags, .. asRoot, $"--user-data-dir={profile.Root}", "about:blank",
        ]);
        watchdog.Token.Register(() => process.Kill(entireProcessTree: true));

        string target = (string)Call("Target.createTarget", new { url = "about:blank" })["targetId"]!;
        session = (string)Call("Target.attachToTarget", new { targetId = target, flatten = true })["sessionId"]!;
        foreach (string domain in new[] { "Page", "Runtime", "Log", "Network" })
            Call($"{domain}.enable", new { });
        Call("Emulation.setFocusEmulationEnabled", new { enabled = true });
    }

    /// <summary>Every address that a page has asked for.</summary>
    public List<string> Requests { get; } = [];

    /// <summary>Every exception, and everything that the browser has logged as an error.</summary>
    public List<string> Errors { get; } = [];

    /// <summary>Loads a report afresh, and waits until it shows the address.</summary>
    public void Open(string page, string address = "", int width = 1280)
    {
        Call("Emulation.setDeviceMetricsOverride", new { width, height = 900, deviceScaleFactor = 1, mobile = false });
        Navigate("about:blank");
        Navigate(new Uri(page).AbsoluteUri + address);
        WaitUntilShown();
    }

    /// <summary>Changes the address, as a link would.</summary>
    public void Visit(string address)
    {
        Evaluate($"location.hash = {JsonSerializer.Serialize(address)}");
        WaitUntilShown();
    }

    public void WaitUntilShown() => WaitFor("document.body.dataset.shows === location.hash");

    public void WaitFor(string condition) =>
        Evaluate($"new Promise(done => {{ const poll = () => {condition} ? done() : setTimeout(poll, 10); poll(); }})");

    public JsonNode? Evaluate(string expression)
    {
        JsonNode reply = Call(
            "Runtime.evaluate", new { expression, awaitPromise = true, returnByValue = true, userGesture = true });
        Assert.True(reply["exceptionDetails"] is null, $"{expression}: {reply["exceptionDetails"]}");
        return reply["result"]!["value"];
    }

    public string Text(string selector) =>
        (string)Evaluate($"document.querySelector({JsonSerializer.Serialize(selector)}).textContent")!;

    public void Press(string key, int code, string text = "")
    {
        Call("Input.dispatchKeyEvent", new { type = "keyDown", key, windowsVirtualKeyCode = code, text });
        Call("Input.dispatchKeyEvent", new { type = "keyUp", key, windowsVirtualKeyCode = code });
    }

    public void Type(string text) => Call("Input.insertText", new { text });

    /// <summary>Presses the button with this label, and gives the path of the file that it saves.</summary>
    public string Download(string label, string folder)
    {
        Directory.CreateDirectory(folder);
        Call("Browser.setDownloadBehavior", new { behavior = "allow", downloadPath = folder, eventsEnabled = true });
        Click(label);
        while (!downloads.Contains("completed"))
            Receive();
        downloads.Clear();
        return Assert.Single(Directory.GetFiles(folder));
    }

    public void Click(string label) => Evaluate(
        $"[...document.querySelectorAll('button')].find(button => button.textContent === '{label}').click()");

    public void Dispose()
    {
        // Chromium ends when its pipe closes.
        process.StandardInput.Close();
        process.WaitForExit();
        watchdog.Dispose();
        process.Dispose();
        try
        {
            profile.Dispose();
        }
        catch (IOException)
        {
            // A child of the browser may still be writing to its profile.
        }
    }

    private void Navigate(string url)
    {
        hasLoaded = false;
        Call("Page.navigate", new { url });
        while (!hasLoaded)
            Receive();
    }

    private JsonNode Call(string method, object parameters)
    {
        int id = ++calls;
        var message = new JsonObject
        {
            ["id"] = id,
            ["method"] = method,
            ["params"] = JsonSerializer.SerializeToNode(parameters),
        };
        if (session is not null)
            message["sessionId"] = session;
        process.StandardInput.Write(message.ToJsonString() + '\0');
        process.StandardInput.Flush();

        JsonNode reply = Receive();
        while ((int?)reply["id"] != id)
            reply = Receive();
        return reply["result"] ?? throw new InvalidOperationException($"{method}: {reply["error"]}");
    }

    // Messages end in a zero. Events are recorded as they pass.
    private JsonNode Receive()
    {
        var text = new StringBuilder();
        for (int next = process.StandardOutput.Read(); next != 0; next = process.StandardOutput.Read())
            text.Append(next > 0 ? (char)next : throw new EndOfStreamException("The browser has ended."));

        JsonNode message = JsonNode.Parse(text.ToString())!;
        JsonNode? details = message["params"];
        switch ((string?)message["method"])
        {
            case "Page.loadEventFired":
                hasLoaded = true;
                break;
            case "Browser.downloadProgress":
                downloads.Add((string)details!["state"]!);
                break;
            case "Network.requestWillBeSent":
                Requests.Add((string)details!["request"]!["url"]!);
                break;
            case "Runtime.exceptionThrown":
            case "Log.entryAdded" when (string?)details!["entry"]!["level"] == "error":
                Errors.Add(details!.ToJsonString());
                break;
        }
        return message;
    }
}
