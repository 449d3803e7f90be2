// The finished paper takes the place of its progress page, so that Back leads to the page before.
document.addEventListener("htmx:afterSettle", () => {
  const link = document.querySelector("#paper a[data-follow]");
  if (link) {
    link.removeAttribute("data-follow");
    location.replace(link.href);
  }
});
