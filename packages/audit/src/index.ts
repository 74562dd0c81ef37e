export { AuditModule } from './audit.module';
export { OutboxDeliverer } from './changes/outbox-deliverer';
export { OwnService } from './delivery/observer';
export { LoginAudit, PendingLogin } from './logins/login-audit';
export type { LoginFacts } from './logins/login-event';
