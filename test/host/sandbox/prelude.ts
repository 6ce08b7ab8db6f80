/**
 * The sandbox's half of the bridge, run in QuickJS before the plugin. It takes the host's one function and
 * returns the one that the host calls. See bridge.ts for the wire format.
 */
export const PRELUDE = `(function (askHost) {
  'use strict';
  const MIXED = Symbol('figma.mixed');
  const proxies = new Map(), proxyIds = new Map(), callbacks = [], callbackIds = new Map(), promises = new Map();
  const kindOf = (value) => Object.prototype.toString.call(value).slice(8, -1);

  function replacer(key, value) {
    const type = typeof value;
    if (type === 'number') return value - value === 0 ? value : { $wire: 'number', value: String(value) };
    if (type === 'string') return typeof this[key] === 'string' ? value : { $wire: 'foreign', value: kindOf(this[key]) };
    if (type === 'boolean' || value === null) return value;
    if (type === 'undefined') return { $wire: 'undefined' };
    if (type === 'function') {
      if (!callbackIds.has(value)) callbackIds.set(value, callbacks.push(value) - 1);
      return { $wire: 'function', value: callbackIds.get(value) };
    }
    if (value === MIXED) return { $wire: 'mixed' };
    if (proxyIds.has(value)) return { $wire: 'live', value: proxyIds.get(value) };
    const kind = kindOf(value);
    if (kind === 'Object' || kind === 'Array') return value;
    return kind === 'Uint8Array' ? { $wire: 'bytes', value: value.join() } : { $wire: 'foreign', value: kind };
  }

  function revive(value, freeze) {
    if (typeof value !== 'object' || value === null) return value;
    switch (value.$wire) {
      case 'undefined': return undefined;
      case 'number': return Number(value.value);
      case 'mixed': return MIXED;
      case 'bytes': return new Uint8Array(JSON.parse('[' + value.value + ']'));
      case 'live': return proxyOf(value.value);
      case 'function': return callbacks[value.value];
      case 'method': return (...args) => ask('call', value.value[0], value.value[1], args);
      case 'promise': return new Promise((resolve, reject) => promises.set(value.value, { resolve, reject }));
    }
    for (const key in value) if (typeof value[key] === 'object') value[key] = revive(value[key], freeze);
    return freeze ? Object.freeze(value) : value;
  }

  function ask(action, id, member, args) {
    const reply = JSON.parse(askHost(JSON.stringify([action, id, member, args], replacer)));
    if (reply.error !== undefined) throw new Error(reply.error);
    return revive(reply.value, action === 'get');
  }

  function proxyOf(id) {
    if (!proxies.has(id)) {
      const isProbe = (key) => typeof key === 'symbol' || key === 'then' || key === 'toJSON' || key in {};
      const proxy = new Proxy({}, {
        get: (target, key) => (isProbe(key) ? target[key] : ask('get', id, key, [])),
        has: (target, key) => (isProbe(key) ? key in target : ask('has', id, key, [])),
        set: (target, key, value) => (ask('set', id, key, [value]), true),
      });
      proxies.set(id, proxy);
      proxyIds.set(proxy, id);
    }
    return proxies.get(id);
  }

  // The plugin is built for ES2017, so it may count on nothing newer.
  const arrays = 'at flat flatMap findLast findLastIndex toSorted toReversed toSpliced with';
  const newer = [
    [globalThis, 'WeakRef FinalizationRegistry SharedArrayBuffer Atomics performance queueMicrotask Iterator Float16Array'],
    [Array.prototype, arrays],
    [Object.getPrototypeOf(Uint8Array.prototype), arrays],
    [String.prototype, 'at replaceAll matchAll trimStart trimEnd isWellFormed toWellFormed'],
    [Set.prototype, 'union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom'],
    [Map, 'groupBy'],
    [Promise.prototype, 'finally'],
    [Object, 'fromEntries hasOwn groupBy'],
    [Promise, 'allSettled any withResolvers'],
  ];
  for (const [owner, names] of newer) for (const name of names.split(' ')) delete owner[name];
  let hasPropertyEscapes = false;
  const checkPattern = ([pattern, flags = '']) => {
    if ((!hasPropertyEscapes && /\\\\[pP]\\{/.test(pattern)) || /\\(\\?</.test(pattern) || /[^gimuy]/.test(flags))
      throw new SyntaxError('A regular expression newer than ES2017: ' + String(pattern).slice(0, 60));
  };
  globalThis.RegExp = new Proxy(RegExp, {
    apply: (target, _, args) => (checkPattern(args), target(...args)),
    construct: (target, args) => (checkPattern(args), new target(...args)),
  });

  let uncaught;
  const actions = {
    define(globals, onUncaught, allowsPropertyEscapes) {
      hasPropertyEscapes = allowsPropertyEscapes;
      Object.assign(globalThis, globals);
      uncaught = (error) => onUncaught(String(error) + '\\n' + ((error && error.stack) || ''));
    },
    invoke(callback, args) {
      const result = callback(...args);
      if (!(result instanceof Promise)) return result;
      result.catch(uncaught);
    },
    settle(id, error, value) {
      const { resolve, reject } = promises.get(id);
      promises.delete(id);
      if (error === null) resolve(value);
      else reject(new Error(error));
    },
  };
  return (json) => {
    const [action, ...args] = json.includes('$wire') ? revive(JSON.parse(json), false) : JSON.parse(json);
    return JSON.stringify([actions[action](...args)], replacer);
  };
})`;
