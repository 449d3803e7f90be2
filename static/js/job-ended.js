// A page reloads when its job ends. Reloading just after a link was followed would cancel that link.
{
  const GRACE = 10_000;
  let leftAt = -GRACE;

  window.addEventListener("beforeunload", () => {
    leftAt = performance.now();
  });

  document.addEventListener("htmx:beforeOnLoad", (event) => {
    if (event.detail.xhr.getResponseHeader("HX-Refresh") && performance.now() - leftAt < GRACE) {
      event.preventDefault();
      // The link may have been a download, or the user may have chosen to stay.
      setTimeout(() => location.reload(), GRACE);
    }
  });
}
