// Keeps a translated page true. A browser's translator replaces and rewrites our nodes, from a world with prototypes
// of its own. So just before we use a node, its passage is put back as we left it, to be translated afresh.
document.addEventListener("DOMContentLoaded", () => {
  // What we last gave a node, as children or as text, and the parent that it was taken from.
  const ours = new WeakMap(), homes = new WeakMap();
  let isAltered, isBusy;

  function note(records) {
    if (!records.length) return;
    const earlier = new Map();
    for (const { target, oldValue, addedNodes, removedNodes, nextSibling } of records.reverse()) {
      if (oldValue !== null) {
        earlier.set(target, oldValue);
      } else if (target !== document.body) {
        const list = (earlier.get(target) ?? [...target.childNodes]).filter((child) => ![...addedNodes].includes(child));
        list.splice(nextSibling ? list.indexOf(nextSibling) : list.length, 0, ...removedNodes);
        earlier.set(target, list);
      }
    }
    for (const [node, was] of earlier) {
      if (ours.has(node)) continue;
      isAltered = ours.set(node, was);
      if (was.map) for (const child of was) if (!homes.has(child)) homes.set(child, node);
    }
  }

  function restore(node) {
    const was = ours.get(node);
    if (was?.map) {
      for (const child of [...node.childNodes]) if (!was.includes(child)) child.remove();
      was.forEach((child, index) => {
        homes.delete(child);
        if (node.childNodes[index] !== child) node.insertBefore(child, node.childNodes[index]);
      });
    } else if (ours.has(node)) node.data = was;
    ours.delete(node);
    node.childNodes.forEach(restore);
  }

  const observer = new MutationObserver(note);
  observer.observe(document.body, { subtree: true, childList: true, characterDataOldValue: true });

  function guarded(act) {
    return function (...values) {
      if (isBusy) return act.apply(this, values);
      isBusy = true;
      try {
        note(observer.takeRecords());
        let passage;
        for (let node = isAltered && this; node; node = homes.get(node) ?? node.parentNode) if (ours.has(node)) passage = node;
        if (passage) restore(passage);
        return act.apply(this, values);
      } finally {
        observer.takeRecords();
        isBusy = false;
      }
    };
  }

  const names = "appendChild insertBefore removeChild replaceChild append prepend before after remove replaceWith replaceChildren";
  for (const { prototype } of [Node, Element, CharacterData]) {
    for (const name of `${names} nodeValue data textContent innerHTML parentNode parentElement`.split(" ")) {
      const own = Object.getOwnPropertyDescriptor(prototype, name);
      const part = own && ["value", "set", "get"].find((part) => own[part]);
      if (part) Object.defineProperty(prototype, name, { [part]: guarded(own[part]) });
    }
  }
});
