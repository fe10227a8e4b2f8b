import { map, type MapperFor } from "typemold";

export interface Page<T> {
  items: T[];
  total: number;
}

/** Written once, for every type. The compiler supplies the last argument at each call, and `map<T>` uses it. */
export class ApiClient {
  constructor(private readonly base: string) {}

  async get<T>(path: string, _mapper?: MapperFor<T>): Promise<T> {
    const response = await fetch(new URL(path, this.base));
    if (!response.ok) throw new Error(`GET ${path} answered ${response.status}`);
    return map<T>(await response.json());
  }

  async list<T>(path: string, _mapper?: MapperFor<T>): Promise<T[]> {
    return (await this.get<Page<T>>(path)).items;
  }
}
