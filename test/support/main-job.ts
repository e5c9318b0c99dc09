import { CYCLE, fundWithRows, settled } from './cycles.js';
import { verifyCommand } from './packs.js';

/** Upload to consumer, by the routes a customer would use. It runs on every way of deploying. */
export async function expectMainJobToWork(team) {
  const { admin, preparer, reviewer, approver, consumer } = team;
  const portfolio = await admin.post('/v1/portfolios', { name: 'Main job' });
  const fund = await fundWithRows({ ...team, portfolio });
  const published = () => consumer.all(`/v1/reports?fundId=${fund.id}&type=valuation`);

  const started = await preparer.send('POST', `/v1/funds/${fund.id}/cycles`, CYCLE);
  expect(started.status).toBe(202);
  const { id, contentHash } = await settled(preparer, started.body);
  expect((await preparer.get(`/v1/tasks/${started.body.taskId}`)).status).toBe('COMPLETED');
  await preparer.post(`/v1/cycles/${id}/submit`);
  await reviewer.post(`/v1/cycles/${id}/approve`, { contentHash });
  expect(await published()).toEqual([]);
  await approver.post(`/v1/cycles/${id}/publish`);

  const [{ id: reportId }] = await published();
  const report = await consumer.get(`/v1/reports/${reportId}`);
  // 1,500,000 × 1.21^0.5
  expect(report).toMatchObject({
    status: 'published',
    content: { nav: '1650000.00' },
    approval: { contentHash, approvedBy: { id: reviewer.id }, preparedBy: [{ id: preparer.id }] },
  });
  expect(report.content.assets[0].anchor.evidence).toMatchObject({
    artefactId: fund.artefact.id,
    location: { line: 2, column: 8 },
    text: '1000000',
  });
  const pdf = await consumer.get(`/v1/reports/${reportId}/download?format=pdf`);
  expect(pdf.subarray(0, 5).toString()).toBe('%PDF-');
  const pack = await reviewer.get(`/v1/cycles/${id}/evidence-pack`);
  expect(await verifyCommand(pack)).toMatchObject({ code: 0, stdout: expect.stringContaining(contentHash) });
  return { fund, cycleId: id, reportId };
}
