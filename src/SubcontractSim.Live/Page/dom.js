export function byId(id) {
  return document.getElementById(id);
}

/** A new element. Children that are strings become text, never markup. */
export function element(tag, properties = {}, ...children) {
  const created = document.createElement(tag);
  Object.assign(created, properties);
  created.append(...children);
  return created;
}

/** Leaves equal text alone, so that a screen reader does not announce it again. */
export function setText(target, text) {
  if (target.textContent !== text) {
    target.textContent = text;
  }
}

/** Leaves children that are in place alone, because moving an element takes its focus and ends a drag. */
export function setChildren(parent, children) {
  for (const child of [...parent.children]) {
    if (!children.includes(child)) {
      child.remove();
    }
  }

  for (const [index, child] of children.entries()) {
    const present = parent.children[index] ?? null;
    if (present !== child) {
      parent.insertBefore(child, present);
    }
  }
}
