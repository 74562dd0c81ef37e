import { provideOptions } from '@lintel/config';
import { Module } from '@nestjs/common';
import { AuditMetrics } from './audit.metrics';
import { AuditOptions, NotificationOptions } from './audit.options';
import { ChangeAudit } from './changes/change-audit';
import { DeliveryLeases } from './changes/delivery-leases';
import { Outbox } from './changes/outbox';
import { OutboxDeliverer } from './changes/outbox-deliverer';
import { Delivery } from './delivery/delivery';
import { Observer } from './delivery/observer';
import { Events } from './events/events';
import { LoginAudit } from './logins/login-audit';
import { LoginBuffers } from './logins/login-buffers';
import { RabbitOptions } from './sinks/rabbit/rabbit.options';
import { Sinks } from './sinks/sinks';

@Module({
  providers: [
    provideOptions(AuditOptions),
    provideOptions(NotificationOptions),
    provideOptions(RabbitOptions),
    AuditMetrics,
    ChangeAudit,
    Delivery,
    DeliveryLeases,
    Events,
    LoginAudit,
    LoginBuffers,
    Observer,
    Outbox,
    OutboxDeliverer,
    Sinks,
  ],
  exports: [LoginAudit, OutboxDeliverer],
})
export class AuditModule {}
