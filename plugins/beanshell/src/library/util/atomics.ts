// Threads take turns, so these are plain holders.
import { toNumeric } from '../../runtime/conversions.ts';
import { declareClass, INT, type JavaClass, LONG } from '../../runtime/java-class.ts';
import { toText } from '../../runtime/objects.ts';
import { add, same, truth } from '../../runtime/operators.ts';
import { JavaObject, type Value } from '../../runtime/values.ts';
import { define, instancesOf } from '../define.ts';

class Atomic extends JavaObject {
  constructor(
    type: JavaClass,
    public value: Value,
  ) {
    super(type);
  }
}

/** `held` converts a value to what the class holds. */
function declareAtomic(name: string, first: Value, held: (value: Value) => Value): JavaClass {
  const type = declareClass(`java.util.concurrent.atomic.${name}`);
  define(type, instancesOf(Atomic)).with({
    'new(any=)': (value = first) => new Atomic(type, held(value)),
    'get()': self => self.value,
    'set(any)': (self, value) => void exchange(self, held(value)),
    'getAndSet(any)': (self, value) => exchange(self, held(value)),
    'compareAndSet(any, any)'(self, expected, value) {
      const isExpected = same(self.value, held(expected));
      if (isExpected) self.value = held(value);
      return isExpected;
    },
    'toString()': self => toText(self.value),
  });
  return type;
}

function exchange(self: Atomic, value: Value): Value {
  const old = self.value;
  self.value = value;
  return old;
}

function declareCounter(name: string, primitive: JavaClass): void {
  const held = (value: Value): Value => toNumeric(primitive, value);
  const getAndAdd = (self: Atomic, by: Value): Value => exchange(self, add(self.value, held(by)));
  const addAndGet = (self: Atomic, by: Value): Value => add(getAndAdd(self, by), held(by));
  define(declareAtomic(name, 0, held), instancesOf(Atomic)).with({
    'getAndAdd(long)': getAndAdd,
    'addAndGet(long)': addAndGet,
    'getAndIncrement()': self => getAndAdd(self, 1),
    'getAndDecrement()': self => getAndAdd(self, -1),
    'incrementAndGet()': self => addAndGet(self, 1),
    'decrementAndGet()': self => addAndGet(self, -1),
    'intValue()': self => toNumeric(INT, self.value),
    'longValue()': self => toNumeric(LONG, self.value),
  });
}

declareCounter('AtomicInteger', INT);
declareCounter('AtomicLong', LONG);
declareAtomic('AtomicBoolean', false, truth);
