export class Traveller {
  constructor(
    readonly name: string,
    readonly born: Date,
  ) {}
}

export class Stop {
  constructor(
    readonly city: string,
    readonly nights: number,
    readonly arrival: Date,
  ) {}
}

export class Trip {
  constructor(
    readonly id: string,
    readonly booked: Date,
    readonly changed: Date,
    readonly traveller: Traveller,
    readonly stops: Stop[],
  ) {}
}
