// Says why the app cannot start. It is inlined in the page, since where it is needed no other file
// may load, and it is ES5, so that any browser can read it.
(function () {
  var SLOW_MS = 20000;
  var BROWSERS = "Safari 16, Chrome 108, Edge 108 or Firefox 121";
  var NOT_LOADED = ["Subsume could not be loaded", "One of its files did not arrive, or could not be run. Check your connection."];

  /** Each of these came last in one of the browsers. */
  function isRecent() {
    var css = window.CSS;
    return css && css.supports && css.supports("contain", "inline-size") && css.supports("height", "1dvh") && css.supports("selector(:has(a))");
  }

  function runsWebAssembly() {
    try {
      return new WebAssembly.Module(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]));
    } catch (refusal) {
      return false;
    }
  }

  /** A heading and paragraphs, if this browser or place is unfit. */
  function obstacle() {
    if (location.protocol === "file:") {
      return [
        "Subsume needs a web server",
        "A browser will not run it straight from a folder. Put the folder on any web host, or run this in it and open http://127.0.0.1:8000/",
        "python3 -m http.server --bind 127.0.0.1",
      ];
    }
    if (window.origin === "null") {
      return [
        "Subsume cannot run in this frame",
        'The iframe needs sandbox="allow-scripts allow-same-origin allow-downloads allow-popups", or no sandbox attribute.',
        "Meanwhile, open this address in a tab of its own: " + location.href,
      ];
    }
    if (!isRecent()) {
      return ["This browser is too old for Subsume", "It needs " + BROWSERS + ", or a later version. On an iPhone or iPad, every browser needs iOS 16."];
    }
    if (!runsWebAssembly()) {
      return [
        "Subsume needs WebAssembly",
        "It is turned off here. Lockdown Mode on Apple devices does that, and so do some browsers' strictest security settings. Make an exception for this site, or use another browser.",
      ];
    }
  }

  function whenParsed(act) {
    if (document.readyState !== "loading") return act();
    document.addEventListener("readystatechange", function () {
      if (document.readyState === "interactive") act();
    });
  }

  function add(parent, tag, text) {
    var child = parent.appendChild(document.createElement(tag));
    child.textContent = text;
    return child;
  }

  function write(place, message, action, act) {
    place.textContent = "";
    place.setAttribute("role", "alert");
    message.forEach(function (text, index) {
      add(place, index ? "p" : "h1", text);
    });
    if (action) add(add(place, "p", ""), "button", action).onclick = act;
  }

  function reload() {
    location.reload();
  }

  /** Writes in the placeholder, which the app removes if it starts after all. */
  function report(message) {
    whenParsed(function () {
      var placeholder = document.getElementById("loading");
      if (placeholder) write(placeholder, message, "Try again", reload);
    });
  }

  /** Covers the page, on which the app may yet start and be of no use. */
  function cover(message, action, act) {
    whenParsed(function () {
      if (document.getElementById("obstacle")) return;
      var placeholder = document.getElementById("loading");
      if (placeholder) placeholder.textContent = "";
      var sheet = document.body.insertBefore(document.createElement("div"), document.body.firstChild);
      sheet.id = "obstacle";
      sheet.style.cssText =
        "position: fixed; z-index: 99; top: 0; right: 0; bottom: 0; left: 0; padding: 16px; overflow: auto; word-wrap: break-word;" +
        "font-family: sans-serif; color: #000; color: var(--text, #000); background: #fff; background: var(--paper, #fff)";
      var place = add(sheet, "div", "");
      place.className = "full-page";
      place.style.gridTemplateColumns = "100%";
      write(place, message, action, act);
    });
  }

  function tryAnyway() {
    document.body.removeChild(document.getElementById("obstacle"));
    report(found);
  }

  var found = obstacle();
  if (found) {
    var mayWork = location.protocol !== "file:" && window.origin !== "null" && runsWebAssembly();
    return cover(found, mayWork && "Try anyway", tryAnyway);
  }

  whenParsed(function () {
    document.getElementById("loading").textContent = "Loading Subsume\u2026";
  });
  var patience = setTimeout(function () {
    report(["Subsume is still loading", "The connection is slow, or has stalled."]);
  }, SLOW_MS);

  function onFailure(event) {
    var target = event.target;
    if (target.rel === "stylesheet" && target.integrity) return cover(NOT_LOADED, "Try again", reload);
    if (target !== window && target.tagName !== "SCRIPT") return;
    clearTimeout(patience);
    report(NOT_LOADED);
  }
  window.addEventListener("error", onFailure, true);
  window.addEventListener("unhandledrejection", onFailure);
})();
