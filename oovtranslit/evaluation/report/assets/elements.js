"use strict";
// Users' text only ever enters the page as text nodes.
const byId = (id) => document.getElementById(id);
const fold = (text) => text.normalize("NFKD").replace(/[\p{M}\p{Cf}\u0640]/gu, "").replace(/ى/g, "ي").toLowerCase();

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

