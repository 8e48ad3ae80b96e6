// Dash rebuilds the whole page on Back, and misses a second click on the open page's own link. A
// page that follows its own link, and says so in data-own-history, gets an event for both instead.
// A link to another page leads to that page as it was left.
// This is a classic script so that it runs before Dash's.

/** @param {string} path */
function pageFollowing(path) {
  const page = document.querySelector("[data-own-history]");
  return page?.getAttribute("data-own-history") === path ? page : null;
}

/** How this tab left a page; pages/address.mjs keeps it. @param {string} path */
function lastQuery(path) {
  try {
    return sessionStorage.getItem(`optviz-page${path}`) ?? "";
  } catch {
    return "";
  }
}

addEventListener("popstate", (event) => {
  const page = pageFollowing(location.pathname);
  if (!page) return;
  event.stopImmediatePropagation();
  page.dispatchEvent(new Event("revisit"));
});

addEventListener(
  "click",
  (event) => {
    const link = event.target instanceof Element && event.target.closest(".masthead a");
    if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey)
      return;
    const query = pageFollowing(link.pathname) ? "" : lastQuery(link.pathname);
    event.preventDefault();
    event.stopPropagation();
    history.pushState(null, "", link.pathname + query);
    dispatchEvent(new PopStateEvent("popstate"));
    scrollTo(0, 0);
  },
  { capture: true },
);
