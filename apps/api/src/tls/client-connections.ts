import type { Socket } from 'node:net';
import type { Server, TLSSocket } from 'node:tls';
import { ClientCertificate } from '@lintel/auth';
import { Clock, describeError, Log } from '@lintel/core';
import { Injectable } from '@nestjs/common';

/** Bounds how long a connection outlives an authority or a revocation list that has expired. */
const MAX_AGE_MILLISECONDS = 300_000;

interface Verified {
  readonly certificate: ClientCertificate;
  /** Of the files that it was checked against. */
  readonly generation: number;
  readonly at: number;
}

/** The connections whose client certificate passed the handshake. */
@Injectable()
export class ClientConnections {
  private readonly verified = new WeakMap<Socket, Verified>();
  private generation = 0;

  constructor(
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  track(server: Server): void {
    // A handshake uses the files of the moment when its connection was accepted, however long it takes.
    const accepted = new Map<string, number>();
    server.on('connection', (socket: Socket) => {
      const ends = endsOf(socket);
      accepted.set(ends, this.generation);
      socket.once('close', () => accepted.delete(ends));
    });
    server.prependListener('secureConnection', (socket) => this.admit(socket, accepted.get(endsOf(socket)) ?? -1));
  }

  /** From now on, no earlier handshake proves anything. */
  outdateAll(): void {
    this.generation++;
  }

  certificateOf(socket: Socket): ClientCertificate | undefined {
    return this.isOutdated(socket) ? undefined : this.verified.get(socket)?.certificate;
  }

  isOutdated(socket: Socket): boolean {
    return (this.verified.get(socket)?.generation ?? this.generation) !== this.generation;
  }

  isDueToClose(socket: Socket): boolean {
    const at = this.verified.get(socket)?.at;
    return at !== undefined && (this.isOutdated(socket) || this.clock.now().getTime() - at > MAX_AGE_MILLISECONDS);
  }

  private admit(socket: TLSSocket, generation: number): void {
    const x509 = socket.getPeerX509Certificate();
    if (!x509) return;
    try {
      if (!socket.authorized) throw new Error(String(socket.authorizationError));
      const certificate = new ClientCertificate(x509);
      this.verified.set(socket, { certificate, generation, at: this.clock.now().getTime() });
    } catch (error) {
      this.log.info('A client certificate was refused', { subject: x509.subject, reason: describeError(error) });
    }
  }
}

function endsOf({ localAddress, remoteAddress, remotePort }: Socket): string {
  return [localAddress, remoteAddress, remotePort].join();
}
