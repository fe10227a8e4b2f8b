import { expect, test } from "vitest";
import { createProject, type Setup } from "../../support/project.js";

// Classes of packages that need a project of their own: for decorators, globals or declaration files.

const HEADER = `import assert from "node:assert/strict";
import { is, map, serialize, tryMap, type MinLength, type Result } from "typemold";
const faults = (result: Result<unknown>) => (result.ok ? [] : result.issues.map((it) => [it.code, ...it.path].join(" ")));
`;

/** Builds and runs a program, which makes its own assertions. */
function expectToPass(main: string, setup: Setup, files: Record<string, string> = {}) {
  const project = createProject(
    { "main.ts": `${HEADER}${main}\nconsole.log("done");`, ...files },
    {
      ...setup,
      packages: ["@types/node", ...(setup.packages ?? [])],
      compilerOptions: { types: ["node"], ...setup.compilerOptions },
    },
  );
  expect(project.run()).toBe("done");
}

const TEMPORAL = `
  const wire = {
    Instant: "2024-02-29T10:00:00Z", ZonedDateTime: "2024-02-29T10:00:00+01:00[Europe/Oslo]", PlainDate: "2024-02-29",
    PlainTime: "10:30:00", PlainDateTime: "2024-02-29T10:30:00", PlainYearMonth: "2024-02", PlainMonthDay: "02-29",
    Duration: "P1DT2H",
  };
  interface Times {
    Instant: Temporal.Instant; ZonedDateTime: Temporal.ZonedDateTime; PlainDate: Temporal.PlainDate;
    PlainTime: Temporal.PlainTime; PlainDateTime: Temporal.PlainDateTime; PlainYearMonth: Temporal.PlainYearMonth;
    PlainMonthDay: Temporal.PlainMonthDay; Duration: Temporal.Duration;
  }
  const times = map<Times>(wire);
  for (const name of Object.keys(wire) as (keyof Times)[]) {
    assert(times[name] instanceof Temporal[name]);
    assert.equal(map<Times>(times)[name], times[name]);
    assert.deepEqual(faults(tryMap<Times>({ ...wire, [name]: "soon" })), ["invalid_format " + name]);
    assert(!is<Times>({ ...times, [name]: wire[name] }));
  }
  assert(is<Times>(times));
  assert.deepEqual(serialize<Times>(times), wire);
  type Either = (Temporal.PlainDate | Temporal.Duration)[];
  assert.deepEqual(serialize<Either>(map<Either>(["P1D", "2024-02-29"])), ["P1D", "2024-02-29"]);`;

test("the global Temporal, as its polyfill declares it", () => {
  const imports = 'import "temporal-polyfill/global"; import "temporal-polyfill/types/global";';
  expectToPass(imports + TEMPORAL, { packages: ["temporal-polyfill"] });
});

test("the global Temporal, as the compiler declares it", () => {
  expectToPass(`await import(String("temporal-polyfill/global"));${TEMPORAL}`, {
    packages: ["temporal-polyfill"],
    compilerOptions: { lib: ["es2022", "esnext.temporal"] },
  });
});

test("TypeORM entities are mapped, saved, loaded and written", () => {
  const main = `
    import "reflect-metadata";
    import { BaseEntity, Column, DataSource, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn } from "typeorm";
    import type { DeepPartial, Relation } from "typeorm";
    @Entity() class Author extends BaseEntity {
      @PrimaryGeneratedColumn() id!: number;
      @Column("text") name!: string;
      @Column("datetime") born!: Date;
      @Column("boolean") isActive: boolean = true;
      @OneToMany(() => Book, (book) => book.author, { cascade: true }) books!: Relation<Book>[];
    }
    @Entity() class Book extends BaseEntity {
      @PrimaryGeneratedColumn() id!: number;
      @Column("text") title!: string;
      @ManyToOne(() => Author, (author) => author.books) author?: Relation<Author>;
    }
    await new DataSource({ type: "sqljs", entities: [Author, Book], synchronize: true }).initialize();
    const wire = { id: 1, name: "Jane", born: "1975-12-16T00:00:00.000Z", isActive: true, books: [{ id: 1, title: "Emma" }] };
    const author = map<Author>({ ...wire, isActive: undefined, save: 1 });
    assert(author instanceof Author && author.books[0] instanceof Book);
    await author.save();
    const loaded = await Author.findOneOrFail({ where: { id: 1 }, relations: { books: true } });
    assert(is<Author>(loaded));
    assert.deepEqual(serialize<Author>(loaded), wire);
    assert.deepEqual(faults(tryMap<Author>({ ...wire, books: [{ id: 2 }] })), ["missing_key books 0 title"]);

    const patch = map<DeepPartial<Author>>({ born: "1980-01-01", books: [{ title: "Persuasion" }] });
    assert.deepEqual(patch, { born: new Date("1980-01-01"), books: [{ title: "Persuasion" }] });
    assert.equal((await Author.merge(loaded, { born: patch.born }).save()).born.getUTCFullYear(), 1980);
    assert(map<DeepPartial<Author>>(wire) instanceof Author);
    assert(!tryMap<DeepPartial<Author>>({ name: 1 }).ok);
    assert(!tryMap<DeepPartial<Author>>({ born: "soon" }).ok);`;
  expectToPass(main, {
    packages: ["typeorm", "reflect-metadata"],
    compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true },
  });
});

test("MobX classes stay observable", () => {
  const main = `
    import { autorun, computed, configure, isObservableProp, makeAutoObservable, observable } from "mobx";
    configure({ enforceActions: "never" });
    class Task {
      @observable accessor title!: string & MinLength<1>;
      @observable accessor isDone = false;
      @observable accessor due: Date | undefined;
      @computed get label() { return this.title + (this.isDone ? " (done)" : ""); }
    }
    class Board {
      tasks: Task[] = [];
      tags = new Set<string>();
      hours = new Map<string, number>();
      constructor(readonly name: string) { makeAutoObservable(this); }
      get open() { return this.tasks.filter((it) => !it.isDone).length; }
      clear() { this.tasks = []; }
    }
    const wire = { name: "b", tasks: [{ title: "t", isDone: false, due: "2025-01-01T00:00:00.000Z" }], tags: ["a"], hours: { t: 2 } };
    const board = map<Board>({ ...wire, open: 9 });
    assert(isObservableProp(board, "tasks") && isObservableProp(board.tasks[0], "title"));
    assert(is<Board>(board));
    assert.deepEqual(serialize<Board>(board), wire);
    assert.deepEqual(serialize<Board>(map<Board>(board)), wire);
    const seen: number[] = [];
    autorun(() => seen.push(board.open));
    board.tasks[0]!.isDone = true;
    assert.deepEqual(seen, [1, 0]);
    assert.deepEqual(faults(tryMap<Task[]>([{ title: "" }, {}])), ["too_small 0 title", "missing_key 1 title"]);`;
  expectToPass(main, { packages: ["mobx"] });
});

test("classes that only a declaration file describes", () => {
  const files = {
    "node_modules/shapes/package.json": '{ "name": "shapes", "type": "module", "exports": "./index.js" }',
    "node_modules/shapes/index.d.ts": `
      export declare class Square { side: number; readonly area: number; grow: () => void; constructor(side: number); }
      export declare class Stamp { private id; private props; constructor(id: bigint, props: { madeAt: Date }); }
      declare namespace Ratio {
        interface Maker { new (text: string): Ratio }
        interface Ratio { parts: number[]; toJSON(): string }
      }
      declare const Ratio: Ratio.Maker;
      type Ratio = Ratio.Ratio;
      export { Ratio };`,
    "node_modules/shapes/index.js": `
      export class Square { grow = () => {}; constructor(side) { this.side = side; } get area() { return this.side ** 2; } }
      export class Stamp { constructor(id, props) { Object.assign(this, { id, props }); } }
      export function Ratio(text) { this.parts = /^(\\d+):(\\d+)$/.exec(text).slice(1).map(Number); }
      Ratio.prototype.toJSON = function () { return this.parts.join(":"); };`,
  };
  const main = `
    import type { Ratio, Square, Stamp } from "shapes";
    assert.deepEqual(serialize<Square>(map<Square>({ side: 2, area: 4 })), { side: 2, area: 4 });
    assert.deepEqual(faults(tryMap<Square>({ side: 2, area: 5 })), ["invalid_value area"]);
    const stamp = { id: "7", props: { made_at: 60 } };
    const wire = { keys: "snake_case", dates: "unix" } as const;
    assert.deepEqual(serialize<Stamp>(map<Stamp>(stamp, wire), wire), stamp);
    const ratio = map<Ratio>("1:1");
    assert.equal(map<Ratio>(ratio, { converters: [(side: number) => map<Ratio>(side + ":1")] }), ratio);
    assert.deepEqual(map<Ratio>("16:9").parts, [16, 9]);
    assert.equal(serialize<Ratio>(map<Ratio>("16:9")), "16:9");
    assert.deepEqual([faults(tryMap<Ratio>("wide")), is<Ratio>(map<Ratio>("4:3"))], [["invalid_format"], true]);`;
  expectToPass(main, {}, files);
});
